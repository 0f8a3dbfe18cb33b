package org.speechveil.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.MaskerSettings.Style;

/** Writes the {@link Lesson}s on which src/bench/python/train-gate trains the gate's network. */
public final class GateLessonsBench {
  private GateLessonsBench() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 4) {
      System.err.println("usage: deploy/bench gatelessons SPEECH NOISES MINUTES OUT");
      System.exit(2);
    }
    MeetingStock corpus =
        new MeetingStock(
            MeetingStock.under(Path.of(args[0])), List.of(), MeetingStock.under(Path.of(args[1])));
    MaskerTape usual = new MaskerTape(MaskerSettings.DEFAULT);
    List<MaskerTape> maskers =
        List.of(usual, usual, usual, tape(4, -12, Style.DENSE), usual, tape(1, -10, Style.PLAIN));
    ByteBuffer bytes = ByteBuffer.allocate(Lesson.FRAMES * Lesson.VALUES * Short.BYTES);
    try (OutputStream out = Files.newOutputStream(Path.of(args[3]))) {
      for (int minute = 0; minute < Integer.parseInt(args[2]); minute++) {
        new Lesson(corpus, minute)
            .write(maskers.get(minute % maskers.size()), bytes.asShortBuffer());
        out.write(bytes.array());
      }
    }
  }

  private static MaskerTape tape(int voices, double noiseDb, Style style) {
    List<Double> flat = MaskerSettings.DEFAULT.eqDb();
    return new MaskerTape(
        new MaskerSettings(List.of("en-female"), Optional.empty(), voices, noiseDb, style, flat));
  }
}
