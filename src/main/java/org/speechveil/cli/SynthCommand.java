package org.speechveil.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.speechveil.audio.AudioFiles;
import org.speechveil.dsp.Frames;
import org.speechveil.io.BadInputException;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.RandomText;
import org.speechveil.voice.UnitBase;
import org.speechveil.voice.Voice;
import org.speechveil.voice.VoiceStyle;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Writes one speech-like voice to a WAV file.")
final class SynthCommand implements Runnable {
  private static final int MAX_SECONDS = 1800;

  @Mixin private SeedOption seed;

  @Option(
      names = "--base",
      paramLabel = "DIR",
      description = "A unit base's folder, or a shipped base's name (${DEFAULT-VALUE}).")
  private String base = UnitBase.DEFAULT;

  @Option(
      names = "--language",
      paramLabel = "L",
      description = VoiceCommands.PACK + " By default, the base's own.")
  private @Nullable String language;

  @Option(names = "--seconds", paramLabel = "N", description = "The length (${DEFAULT-VALUE}).")
  private double seconds = 10;

  @Parameters(paramLabel = "OUT.wav", description = "The file to write.")
  private Path out;

  @Override
  public void run() {
    if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
      throw new BadInputException("--seconds must be above 0 and at most " + MAX_SECONDS);
    }
    Path baseFolder = UnitBase.locate(base);
    UnitBase units = UnitBase.load(baseFolder);
    LanguagePack pack = language == null ? units.pack() : LanguagePack.load(language);
    OverwriteGuard.check(
        out, baseFolder, language == null || pack.isShipped() ? null : Path.of(language));
    Voice voice =
        new Voice(units, new RandomText(pack, seed.text()), VoiceStyle.NATURAL, seed.delivery());
    float[] samples = new float[(int) Math.round(seconds * Frames.RATE)];
    float[] frame = new float[Frames.SIZE];
    for (int at = 0; at < samples.length; at += frame.length) {
      voice.next(frame);
      System.arraycopy(frame, 0, samples, at, Math.min(frame.length, samples.length - at));
    }
    AudioFiles.write(out, samples);
  }
}
