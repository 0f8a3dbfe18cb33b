package org.speechveil.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.speechveil.audio.Label;
import org.speechveil.audio.LabelFiles;
import org.speechveil.audio.Recording;
import org.speechveil.detect.Segment;
import org.speechveil.detect.Segmentation;
import org.speechveil.detect.Segmenter;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.OverwriteGuard;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the segmenting commands share: one recording in, and labels, a TextGrid and a plot out. */
final class SegmentOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A recording: WAV, AIFF, FLAC, MP3 and others.")
  private Path file;

  @Option(names = "--textgrid", paramLabel = "FILE", description = "Also writes a Praat TextGrid.")
  private @Nullable Path textGrid;

  @Option(
      names = "--plot",
      paramLabel = "PNG",
      description = "Also draws the waveform, the method's curve, its threshold and the borders.")
  private @Nullable Path plot;

  /** Prints each segment as it is found, or only its centre. */
  void run(Segmentation method, boolean centres) throws IOException {
    Report report = report(method, centres);
    report.segment(report::add);
    report.finish();
  }

  /** Checks the files, for a command that renames the segments before it reports them. */
  Report report(Segmentation method, boolean centres) throws IOException {
    Recording recording = Recording.open(file);
    OverwriteGuard.check(textGrid, file);
    OverwriteGuard.check(plot, file);
    return new Report(recording, method, centres);
  }

  /** One run's output. */
  final class Report {
    final Recording recording;

    private final Segmentation method;
    private final boolean centres;
    private final SegmentPlot picture;
    private final List<Label> labels = new ArrayList<>();

    private Report(Recording recording, Segmentation method, boolean centres) {
      this.recording = recording;
      this.method = method;
      this.centres = centres;
      picture = new SegmentPlot(method, file);
    }

    void segment(Consumer<Segment> listener) {
      Segmenter segmenter = new Segmenter(method, listener, picture::add);
      recording.forEachFrame(plot == null ? segmenter::accept : picture.hearing(segmenter::accept));
      segmenter.finish();
    }

    void add(Segment segment) {
      double start = Math.min(centres ? segment.centre() : segment.start(), recording.seconds());
      double end = centres ? start : Math.min(segment.end(), recording.seconds());
      Label label = new Label(start, end, centres ? "nucleus" : segment.name());
      spec.commandLine().getOut().print(LabelFiles.audacity(List.of(label)));
      picture.add(segment);
      if (textGrid != null) {
        labels.add(label);
      }
    }

    void finish() {
      if (textGrid != null) {
        AtomicFiles.write(textGrid, LabelFiles.textGrid(spec.name(), recording.seconds(), labels));
      }
      if (plot != null) {
        picture.write(plot);
      }
    }
  }
}
