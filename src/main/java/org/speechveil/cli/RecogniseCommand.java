package org.speechveil.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.speechveil.detect.Segment;
import org.speechveil.detect.Segmentation;
import org.speechveil.dsp.Frames;
import org.speechveil.language.LanguagePack;
import org.speechveil.recognise.Recogniser;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Names the words in a recording, spoken one at a time by a known talker.")
final class RecogniseCommand implements Callable<Integer> {
  private static final int MAX_NAMED_WORDS = 100;

  @Spec private CommandSpec spec;

  @Option(
      names = "--talker",
      required = true,
      paramLabel = "DIR",
      description = "The talker's recordings, each with phone labels of the same name.")
  private Path talker;

  @Option(names = "--words", required = true, paramLabel = "FILE", description = "The vocabulary.")
  private Path words;

  @Option(
      names = "--language",
      required = true,
      paramLabel = "L",
      description = "A language's code, or a pack's folder.")
  private String language;

  @Mixin private SegmentOptions options;

  private final Deque<Segment> utterances = new ArrayDeque<>();
  private final List<float[]> heard = new ArrayList<>();
  private int frames;
  private int skipped;

  @Override
  public Integer call() throws IOException {
    SegmentOptions.Report report = options.report(Segmentation.ENDPOINTS, false);
    try (ProgressBars progress = ProgressBars.onTerminalOnly(err())) {
      Recogniser recogniser =
          Recogniser.train(
              talker, LanguagePack.load(language), words, word -> skip(word, progress), progress);
      if (skipped > MAX_NAMED_WORDS) {
        progress.warn("speechveil: skipped " + (skipped - MAX_NAMED_WORDS) + " more such words");
      }
      report.segment(utterances::add);
      // On a terminal the words themselves show how far the work has come.
      int total = ProgressBars.resultsGoToTerminal() ? 0 : utterances.size();
      report.recording.forEachFrame(
          frame -> {
            hear(frame, recogniser, report, progress);
            if (total > 0) {
              progress.step("Naming the words", total - utterances.size(), total);
            }
          });
    }
    report.finish();
    return ExitCode.OK;
  }

  private void hear(
      float[] frame, Recogniser recogniser, SegmentOptions.Report report, ProgressBars progress) {
    double middle = (frames++ + 0.5) / Frames.PER_SECOND;
    Segment next = utterances.peek();
    if (next == null || middle < next.start()) {
      return;
    } else if (heard.size() <= Recogniser.MAX_WORD_SECONDS * Frames.PER_SECOND) {
      heard.add(frame.clone());
    }
    if (middle + 1.0 / Frames.PER_SECOND > next.end()) {
      float[] samples = new float[heard.size() * Frames.SIZE];
      for (int i = 0; i < heard.size(); i++) {
        System.arraycopy(heard.get(i), 0, samples, i * Frames.SIZE, Frames.SIZE);
      }
      String word = recogniser.recognise(samples).orElseGet(() -> notAWord(next, progress));
      report.add(new Segment(next.start(), next.centre(), next.end(), word));
      utterances.remove();
      heard.clear();
    }
  }

  private static String notAWord(Segment utterance, ProgressBars progress) {
    progress.warn(
        String.format(
            Locale.ROOT,
            "speechveil: the speech at %.2f s is too long for a word; pause between words",
            utterance.start()));
    return "?";
  }

  private void skip(String word, ProgressBars progress) {
    if (++skipped <= MAX_NAMED_WORDS) {
      progress.warn("speechveil: " + words + ": skipped '" + word + "': cannot transcribe it");
    }
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
