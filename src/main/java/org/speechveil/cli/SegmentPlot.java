package org.speechveil.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.speechveil.detect.Segment;
import org.speechveil.detect.Segmentation;
import org.speechveil.dsp.Frames;
import org.speechveil.plot.Figure;
import org.speechveil.plot.Panel;
import org.speechveil.plot.Trace;

/** The picture of a segmentation, gathered while the recording streams by. */
final class SegmentPlot {
  /** More than these would be under a pixel each, and would only hide the curve. */
  private static final int MAX_SEGMENTS = 1500;

  private static final Map<String, String> CLASS_NAMES =
      Map.of(
          "W",
          "W: vowel",
          "C",
          "C: voiced consonant",
          "F",
          "F: fricative",
          "QF",
          "QF: final burst");

  private final Segmentation method;
  private final Path recording;
  private final Trace samples = new Trace(Frames.RATE);
  private final Trace curve = new Trace(Frames.PER_SECOND);
  private final Trace threshold = new Trace(Frames.PER_SECOND);
  private final List<Segment> segments = new ArrayList<>();

  SegmentPlot(Segmentation method, Path recording) {
    this.method = method;
    this.recording = recording;
  }

  /** The same listener, with the picture listening in. */
  Consumer<float[]> hearing(Consumer<float[]> listener) {
    return listener.andThen(samples::addAll);
  }

  void add(double value, double least) {
    curve.add(value);
    threshold.add(least);
  }

  void add(Segment segment) {
    if (segments.size() <= MAX_SEGMENTS) {
      segments.add(segment);
    }
  }

  void write(Path file) {
    boolean crowded = segments.size() > MAX_SEGMENTS;
    Figure figure =
        Figure.overTime(recording.getFileName() + (crowded ? " (too many borders to draw)" : ""));
    Panel sound = figure.panel("Waveform").waveform(samples);
    Panel seen = figure.panel(curveName());
    for (Segment segment : crowded ? List.<Segment>of() : segments) {
      if (method == Segmentation.ENDPOINTS) {
        sound.span("", segment.start(), segment.end()).caption(segment.name(), segment.centre());
        seen.span("", segment.start(), segment.end());
      } else if (!segment.name().equals("P")) {
        String name = CLASS_NAMES.getOrDefault(segment.name(), segment.name());
        sound.span(name, segment.start(), segment.end());
        seen.span(name, segment.start(), segment.end());
      }
      if (method == Segmentation.BAND_PRODUCT || method == Segmentation.ENERGY_ZCR) {
        seen.mark("nucleus", segment.centre());
      }
    }
    seen.curve("curve", curve).curve("threshold", threshold);
    figure.write(file);
  }

  private String curveName() {
    return switch (method) {
      case BAND_PRODUCT -> "Band product, dB";
      case ENERGY_ZCR -> "Energy, dBFS";
      case ENDPOINTS -> "Share of inconstancy points";
      case CLASSES, CLASSES_AND_ENDINGS -> "Probability of a vowel";
    };
  }
}
