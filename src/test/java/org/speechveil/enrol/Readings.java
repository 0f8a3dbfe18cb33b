package org.speechveil.enrol;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.speechveil.audio.Label;
import org.speechveil.audio.LabelFiles;
import org.speechveil.dsp.Frames;
import org.speechveil.io.TextFiles;
import org.speechveil.testing.Festvox;

/** The first sentences of festvox-ru as one reading. */
public final class Readings {
  private Readings() {}

  public static List<String> text(int count) {
    return TextFiles.lines(Festvox.HOME.resolve("etc/txt.done.data")).stream()
        .limit(count)
        .map(line -> line.substring(line.indexOf('"') + 1, line.lastIndexOf('"')).replace("+", ""))
        .toList();
  }

  /** A text with each line broken before the word that would pass a column, as an editor does. */
  public static String wrapped(String text, int columns) {
    return text.replaceAll("(?m)(\\S.{0," + (columns - 1) + "}|\\S+)(?: +|$\\n?)", "$1\n");
  }

  public static float[] samples(int count) {
    List<float[]> parts = IntStream.range(0, count).mapToObj(Festvox::sentence).toList();
    FloatBuffer all = FloatBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(all::put);
    return all.array();
  }

  public static List<Label> labels(int count) {
    List<Label> labels = new ArrayList<>();
    double at = 0;
    for (int i = 0; i < count; i++) {
      for (Label label : LabelFiles.read(Festvox.labels(Festvox.waves().get(i)))) {
        labels.add(new Label(at + label.start(), at + label.end(), label.text()));
      }
      at += Festvox.sentence(i).length / (double) Frames.RATE;
    }
    return labels;
  }
}
