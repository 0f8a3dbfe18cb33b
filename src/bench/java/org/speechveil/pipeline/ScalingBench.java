package org.speechveil.pipeline;

import java.lang.management.ManagementFactory;
import java.util.stream.IntStream;
import org.speechveil.dsp.Frames;

/**
 * The warm engine's CPU time with 1, 2, 4 and 8 loudspeakers, beside SpeexDSP's canceller with one.
 * A seeded engine repeats itself, so each room is simulated once and its microphone replayed.
 */
public final class ScalingBench {
  private static final int SECONDS = 60;
  private static final int FRAMES = SECONDS * Frames.PER_SECOND;
  private static final int ROUNDS = 3;

  private ScalingBench() {}

  public static void main(String[] args) {
    int most = args.length > 0 ? Integer.parseInt(args[0]) : 8;
    double peer = 0;
    for (int count = 1; count <= most; count *= 2) {
      float[][] paths =
          IntStream.range(0, count).mapToObj(i -> Meeting.path(i, 0)).toArray(float[][]::new);
      Meeting meeting = new Meeting(SECONDS, EngineSettings.DEFAULT, 60, paths);
      IntStream.range(1, SECONDS / 8)
          .forEach(turn -> meeting.add(8 * turn, Meeting.speech(turn, 0)));
      meeting.runUntil(SECONDS);
      if (count == 1) {
        peer = micros(() -> new Speex().cancel(meeting.microphone, meeting.played, 0));
        System.out.printf("SpeexDSP alone: %.1f us a frame%n", peer);
      }
      double ours = micros(() -> replay(meeting.microphone, paths.length));
      System.out.printf(
          "%d loudspeakers: %.1f us a frame, %.0fx real time, %.2f of SpeexDSP%n",
          count, ours, 1e4 / ours, ours / peer);
    }
  }

  private static void replay(float[] microphone, int channels) {
    Pipeline pipeline = new Pipeline(Meeting.engine(EngineSettings.DEFAULT, channels));
    float[] frame = new float[Frames.SIZE];
    float[][] out = new float[channels][Frames.SIZE];
    for (int at = 0; at < microphone.length; at += Frames.SIZE) {
      System.arraycopy(microphone, at, frame, 0, Frames.SIZE);
      pipeline.step(frame, out);
    }
  }

  /** The best of several rounds, for each frame. */
  private static double micros(Runnable work) {
    long best = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run();
      best = Math.min(best, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before);
    }
    return best / 1e3 / FRAMES;
  }
}
