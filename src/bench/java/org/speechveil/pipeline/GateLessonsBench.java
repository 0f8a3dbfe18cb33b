package org.speechveil.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.MaskerSettings.Style;

/** Writes the {@link Lesson}s on which src/bench/python/train-gate trains the gate's network. */
public final class GateLessonsBench {
  private static final int AT_ONCE = 64;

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
    try (OutputStream out = Files.newOutputStream(Path.of(args[3]))) {
      int minutes = Integer.parseInt(args[2]);
      for (int first = 0; first < minutes; first += AT_ONCE) {
        List<byte[]> lessons =
            IntStream.range(first, Math.min(minutes, first + AT_ONCE))
                .parallel()
                .mapToObj(minute -> lesson(corpus, maskers.get(minute % maskers.size()), minute))
                .toList();
        for (byte[] lesson : lessons) {
          out.write(lesson);
        }
      }
    }
  }

  private static byte[] lesson(MeetingStock corpus, MaskerTape masker, int seed) {
    ByteBuffer bytes = ByteBuffer.allocate(Lesson.FRAMES * Lesson.VALUES * Short.BYTES);
    new Lesson(corpus, seed).write(new MaskerTape(masker), bytes.asShortBuffer());
    return bytes.array();
  }

  private static MaskerTape tape(int voices, double noiseDb, Style style) {
    List<Double> flat = MaskerSettings.DEFAULT.eqDb();
    return new MaskerTape(
        new MaskerSettings(List.of("en-female"), Optional.empty(), voices, noiseDb, style, flat));
  }
}
