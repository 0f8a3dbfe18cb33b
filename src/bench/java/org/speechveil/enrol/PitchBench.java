package org.speechveil.enrol;

import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.speechveil.dsp.Frames;

/**
 * Our pitch tracker beside TarsosDSP's two, on festvox-ru in noise and in a room. The truth is the
 * frames of the clean speech on which all three agree.
 */
public final class PitchBench {
  private static final int SENTENCES = 3;

  private PitchBench() {}

  public static void main(String[] args) {
    Map<String, Function<float[], double[]>> trackers = new LinkedHashMap<>();
    trackers.put("ours", TarsosPitch::ours);
    trackers.put("FastYin", TarsosPitch::yin);
    trackers.put("McLeod", TarsosPitch::mcLeod);
    float[] clean = Readings.samples(SENTENCES);
    double[][] tracks =
        trackers.values().stream().map(t -> t.apply(clean)).toArray(double[][]::new);
    int[] sure =
        IntStream.range(0, tracks[0].length)
            .filter(i -> TarsosPitch.agree(tracks[0][i], tracks[1][i]))
            .filter(i -> TarsosPitch.agree(tracks[2][i], tracks[1][i]))
            .toArray();
    float[] noisy = RoomReading.heard(clean, new float[] {1}, 0);
    float[] inRoom = RoomReading.heard(clean, RoomReading.simulatedRoom(0.6), 20);
    System.out.printf(
        "%d frames; %% right in noise at 0 dB, in a room, ms of CPU for 1 s%n", sure.length);
    trackers.forEach(
        (name, tracker) -> {
          long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
          System.out.printf("%-10s", name);
          for (float[] sound : new float[][] {noisy, inRoom}) {
            double[] track = tracker.apply(sound);
            long right =
                IntStream.of(sure).filter(i -> TarsosPitch.agree(track[i], tracks[1][i])).count();
            System.out.printf("%8.1f", 100.0 * right / sure.length);
          }
          long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
          System.out.printf("%8.1f%n", nanos / 1e6 / (2.0 * clean.length / Frames.RATE));
        });
  }
}
