package org.speechveil.commission;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.CardLoop;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.LoudspeakerSettings;
import org.speechveil.masker.Masker;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.service.Configuration;
import org.speechveil.service.FireAlarm;
import org.speechveil.service.RunningState;

/**
 * The sound that loudspeakers are measured with: the configured masker at a stated level, with no
 * EQ and no trim. It does not depend on what commissioning writes, so recordings of it stay valid.
 */
@Internal
public final class TestSound {
  /** The shipped level, so that a recording of a fresh install is one of the test sound. */
  public static final double USUAL_LEVEL_DBFS = -26;

  /** Time to start a recorder, and to keep 20 s. */
  public static final int SECONDS = 30;

  private final MaskerSettings flat;
  private final double levelDbfs;

  public TestSound(MaskerSettings masker, double levelDbfs) {
    if (!(levelDbfs >= Solver.MIN_LEVEL_DBFS && levelDbfs <= Solver.MAX_LEVEL_DBFS)) {
      throw new BadInputException(
          "the test level must be from %.0f to %.0f dBFS"
              .formatted(Solver.MIN_LEVEL_DBFS, Solver.MAX_LEVEL_DBFS));
    }
    this.levelDbfs = levelDbfs;
    flat =
        new MaskerSettings(
            masker.bases(),
            masker.language(),
            masker.voices(),
            masker.noiseDb(),
            masker.style(),
            LoudspeakerSettings.DEFAULT.eqDb());
  }

  /** Writes it as a WAV file. */
  public void write(Path file) {
    AudioFiles.write(file, on(0, 1, SECONDS)[0]);
  }

  /** Plays it on one of the configured loudspeakers, counted from 1. */
  public void play(Configuration config, int number) {
    int count = config.audio().loudspeakers();
    if (number < 1 || number > count) {
      throw new BadInputException(
          "there is no loudspeaker %d: audio.loudspeakers is %d; add --set audio.loudspeakers=N"
              .formatted(number, count));
    }
    if (RunningState.daemonRuns(config)) {
      throw new BadInputException(
          "the daemon is running, and would be recorded too; `sudo systemctl stop speechveil`");
    }
    try (FireAlarm alarm = FireAlarm.watch(config)) {
      List<String> problems = alarm.problems();
      if (!problems.isEmpty()) {
        throw new BadInputException(
            "the fire alarm could not silence the test sound: " + String.join("; ", problems));
      }
      new CardLoop(config.audio(), alarm::sounding).playAndRecord(on(number - 1, count, SECONDS));
    }
  }

  /** The sound on one channel, and silence on the others. */
  float[][] on(int channel, int channels, int seconds) {
    float[] sound = render(flat, 1, levelDbfs, seconds, CryptoRandom.fromSystem())[0];
    float[] silence = new float[sound.length];
    return IntStream.range(0, channels)
        .mapToObj(other -> other == channel ? sound : silence)
        .toArray(float[][]::new);
  }

  /** What the daemon would play with these settings. */
  float[][] tuned(RoomTuning tuning, int seconds) {
    return render(
        flat.withLoudspeakers(tuning.loudspeakers()),
        tuning.loudspeakers().size(),
        tuning.levelDbfs(),
        seconds,
        CryptoRandom.fromSystem());
  }

  /** Its long-term spectrum. The seed is fixed so that one survey always gives one answer. */
  BandLevels spectrum() {
    return BandLevels.measure(render(flat, 1, 0, SECONDS, CryptoRandom.fromSeed(0))[0]);
  }

  private static float[][] render(
      MaskerSettings settings, int channels, double levelDbfs, int seconds, CryptoRandom random) {
    Masker masker = new SpeechMasker(settings, channels, random);
    float[][] sounds = new float[channels][seconds * Frames.RATE];
    float[][] frames = new float[channels][Frames.SIZE];
    for (int at = 0; at < sounds[0].length; at += Frames.SIZE) {
      masker.next(frames);
      for (int channel = 0; channel < channels; channel++) {
        Levels.scale(frames[channel], Levels.gain(levelDbfs));
        System.arraycopy(frames[channel], 0, sounds[channel], at, Frames.SIZE);
      }
    }
    return sounds;
  }
}
