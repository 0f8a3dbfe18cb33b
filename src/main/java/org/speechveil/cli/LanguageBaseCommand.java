package org.speechveil.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.enrol.BaseReport;
import org.speechveil.enrol.Enrolment;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.RandomText;
import org.speechveil.voice.BaseWriter;
import org.speechveil.voice.Manifest;
import org.speechveil.voice.Unit;
import org.speechveil.voice.UnitBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "base",
    description = {
      "Makes a synthetic unit base for a pack, with no announcer.",
      "eSpeak NG reads the pack's script, if it has one, and some of its random text."
    })
final class LanguageBaseCommand implements Runnable {
  private static final int TAKES = 2;

  /** As much again as a script. More finds few new allophones, and takes longer. */
  private static final int RANDOM_SENTENCES = 60;

  private static final int WORDS_PER_SENTENCE = 10;

  @Spec private CommandSpec spec;

  @Option(names = "--language", required = true, paramLabel = "L", description = VoiceCommands.PACK)
  private String language;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The base to make or replace.")
  private Path out;

  @Override
  public void run() {
    LanguagePack pack = LanguagePack.load(language);
    OverwriteGuard.check(out, pack.isShipped() ? null : Path.of(language));
    BaseWriter.requireWritable(out);
    PrintWriter err = spec.commandLine().getErr();
    List<Unit> units;
    try (ProgressBars progress = new ProgressBars(err)) {
      units = new Enrolment(pack, TAKES, progress).synthetic(sentences(pack));
    }
    Manifest manifest =
        new Manifest(
            pack.code(),
            "text",
            true,
            "eSpeak NG's voice '" + pack.espeakVoice() + "'",
            "Jonathan Duddington, Reece H. Dunn and the contributors to eSpeak NG",
            "GPL-3.0-or-later");
    UnitBase base = new UnitBase(manifest, pack, units);
    BaseWriter.write(base, out);
    spec.commandLine().getOut().print(new BaseReport(base).summary());
    err.println("Listen to it: speechveil synth --base " + out + " voice.wav");
  }

  /** The seed is fixed, so that the base can be made again. A base is no secret. */
  private static List<String> sentences(LanguagePack pack) {
    List<String> sentences = new ArrayList<>(pack.hasScript() ? pack.script() : List.of());
    RandomText text = new RandomText(pack, CryptoRandom.fromSeed(1));
    for (int i = 0; i < RANDOM_SENTENCES; i++) {
      StringBuilder sentence = new StringBuilder();
      for (int word = 1; word <= WORDS_PER_SENTENCE; word++) {
        sentence.append(text.next()).append(word < WORDS_PER_SENTENCE ? ' ' : '.');
      }
      sentences.add(sentence.toString());
    }
    return sentences;
  }
}
