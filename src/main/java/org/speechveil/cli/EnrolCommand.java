package org.speechveil.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speechveil.audio.Microphone;
import org.speechveil.enrol.BaseReport;
import org.speechveil.enrol.Booth;
import org.speechveil.enrol.Corpus;
import org.speechveil.enrol.Enrolment;
import org.speechveil.enrol.Speech;
import org.speechveil.io.BadInputException;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.language.LanguagePack;
import org.speechveil.voice.BaseWriter;
import org.speechveil.voice.Manifest;
import org.speechveil.voice.Unit;
import org.speechveil.voice.UnitBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Makes a unit base from an announcer's speech.",
      "With no text or labels, any minute of speech is cut into syllables. With --script or --text, a reading is cut into allophones, which needs eSpeak NG. With --labels, it is cut by its own labels or by those of a --reference reading."
    },
    sortOptions = false)
final class EnrolCommand implements Runnable {
  private static final int MAX_TAKES = 10;

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The base to make or replace.")
  private Path out;

  @Option(names = "--language", required = true, paramLabel = "L", description = VoiceCommands.PACK)
  private String language;

  @Option(
      names = "--script",
      description = "The reading is of the script that 'language script' prints.")
  private boolean script;

  @Option(names = "--text", paramLabel = "FILE", description = "The reading is of this text.")
  private @Nullable Path text;

  @Option(
      names = "--labels",
      paramLabel = "PATH",
      description = "Phone labels: a file, or a folder with a file named like each recording.")
  private @Nullable Path labels;

  @Option(
      names = "--reference",
      paramLabel = "PATH",
      description =
          "Another reading of the same text, which the labels are for: a file or a folder.")
  private @Nullable Path reference;

  @Option(names = "--tier", paramLabel = "NAME", description = VoiceCommands.TIER)
  private @Nullable String tier;

  @Option(
      names = "--microphone",
      description = "Records the announcer now, prompt by prompt, from the configured input.")
  private boolean microphone;

  @Option(names = "--synthetic", description = "eSpeak NG is the announcer.")
  private boolean synthetic;

  @Option(
      names = "--takes",
      paramLabel = "N",
      description = "Takes to keep of a rare allophone; common ones get more (${DEFAULT-VALUE}).")
  private int takes = 3;

  @Option(
      names = "--source",
      paramLabel = "TEXT",
      description = "For the manifest: where the speech is from.")
  private String source = "not stated";

  @Option(names = "--credit", paramLabel = "TEXT", description = "For the manifest: who speaks.")
  private String credit = "not stated";

  @Option(
      names = "--licence",
      paramLabel = "TEXT",
      description = "For the manifest: the terms of use.")
  private String licence = "all rights reserved";

  @Mixin private ConfigOptions configuration;

  @Parameters(
      paramLabel = "RECORDING",
      description = "Audio files in the order of reading, or folders of them.")
  private List<Path> recordings = new ArrayList<>();

  private @Nullable Microphone card;

  @Override
  public void run() {
    checkCall();
    LanguagePack pack = LanguagePack.load(language);
    OverwriteGuard.check(out, recordings);
    OverwriteGuard.check(out, text, labels, reference, configuration.source().file().orElse(null));
    BaseWriter.requireWritable(out);
    PrintWriter err = spec.commandLine().getErr();
    List<Unit> units;
    try (ProgressBars progress = new ProgressBars(err)) {
      Booth booth = new Booth(this::listen, progress::warn);
      units = enrol(new Enrolment(pack, takes, progress), pack, booth);
    } finally {
      if (card != null) {
        card.close();
      }
    }
    Manifest manifest = new Manifest(pack.code(), method(), synthetic, source, credit, licence);
    UnitBase base = new UnitBase(manifest, pack, units);
    BaseWriter.write(base, out);
    spec.commandLine().getOut().print(new BaseReport(base).summary());
    err.println("Listen to it: speechveil synth --base " + out + " voice.wav");
  }

  private List<Unit> enrol(Enrolment enrolment, LanguagePack pack, Booth booth) {
    List<Path> files = Corpus.recordings(recordings);
    if (labels != null && Files.isDirectory(labels)) {
      return enrolment.fromLabels(Corpus.paired(files, reference, labels, tier));
    }
    List<Supplier<Speech>> stored = Corpus.readers(files);
    if (labels != null) {
      List<Supplier<Speech>> reading = microphone ? booth.reading() : stored;
      return enrolment.fromLabels(List.of(new Enrolment.Marked(reading, reference, labels, tier)));
    } else if (text == null && !script && !synthetic) {
      return enrolment.withoutText(microphone ? booth.talk() : stored);
    }
    List<String> sentences = text == null ? pack.script() : Corpus.sentences(text);
    return synthetic
        ? enrolment.synthetic(sentences)
        : enrolment.fromText(sentences, microphone ? booth.sentences(sentences) : stored);
  }

  /** Opens the card at the first prompt, once everything else has been checked. */
  private void listen(float[] frame) {
    if (card == null) {
      card = new Microphone(configuration.load().audio());
    }
    card.read(frame);
  }

  private String method() {
    if (labels != null) {
      return reference == null ? "labels" : "reference";
    }
    return text != null || script || synthetic ? "text" : "syllables";
  }

  private void checkCall() {
    require(takes >= 1 && takes <= MAX_TAKES, "--takes must be from 1 to " + MAX_TAKES);
    require(
        count(!recordings.isEmpty(), microphone, synthetic) == 1,
        "give either recordings, or --microphone, or --synthetic");
    require(
        count(script, text != null, labels != null) <= 1,
        "give only one of --script, --text and --labels");
    if (labels == null) {
      require(reference == null && tier == null, "--reference and --tier need --labels");
    } else if (Files.isDirectory(labels)) {
      require(!recordings.isEmpty(), "a folder of labels needs recordings of the same names");
    } else {
      require(!synthetic, "--synthetic takes a text, not --labels");
      require(
          reference != null || (recordings.size() == 1 && !Files.isDirectory(recordings.get(0))),
          "one label file marks one recording; give a folder of labels, or a --reference");
    }
  }

  private static int count(boolean one, boolean two, boolean three) {
    return (one ? 1 : 0) + (two ? 1 : 0) + (three ? 1 : 0);
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new BadInputException(problem);
    }
  }
}
