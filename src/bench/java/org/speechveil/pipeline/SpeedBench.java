package org.speechveil.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.speechveil.audio.Pcm16;
import org.speechveil.audit.Room;
import org.speechveil.dsp.Frames;
import org.speechveil.io.Installation;
import org.speechveil.testing.Signals;

/**
 * What the pipe costs: {@code run --pipe}, pinned to one core, in a simulated room with talkers and
 * drift, from launch to the end of the audio. SpeexDSP's canceller then works through the same
 * audio. The arguments are the seconds of audio, 600 by default, and the launchers of other
 * versions to measure too.
 */
public final class SpeedBench {
  private static final int STEP_FRAMES = 4;
  private static final int STEP = STEP_FRAMES * Frames.SIZE;

  private SpeedBench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int seconds = args.length > 0 ? Integer.parseInt(args[0]) : 600;
    float[] talk = Signals.noise(1, seconds, Meeting.NOISE_DBFS);
    for (int at = 12; at < seconds; at += 8) {
      Signals.add(talk, at, Meeting.speech(at / 8 % 600, 0));
    }
    measure(Installation.home().resolve("deploy/speechveil").toString(), talk.clone());
    for (int other = 1; other < args.length; other++) {
      measure(args[other], talk.clone());
    }
  }

  private static void measure(String launcher, float[] microphone)
      throws IOException, InterruptedException {
    System.out.println(launcher);
    new ProcessBuilder(launcher, "--version").inheritIO().start().waitFor(); // Builds, if it must.
    float[] played = new float[microphone.length];
    long launched = System.nanoTime();
    Process pipe =
        new ProcessBuilder("taskset", "-c", "0", launcher, "run", "--pipe")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    long firstSound = converse(pipe, microphone, played);
    double ours = pipe.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    String resident =
        Files.readAllLines(Path.of("/proc/" + pipe.pid() + "/status")).stream()
            .filter(line -> line.startsWith("VmHWM"))
            .findFirst()
            .orElseThrow();
    pipe.getOutputStream().close();
    pipe.waitFor();

    Speex speex = new Speex();
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    speex.cancel(microphone, played, 5 * Frames.SIZE);
    double peer = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9;

    double seconds = (double) microphone.length / Frames.RATE;
    System.out.printf("  the pipe: %.2f s of CPU, %.0fx real time%n", ours, seconds / ours);
    System.out.printf("  SpeexDSP alone: %.2f s of CPU, %.0fx real time%n", peer, seconds / peer);
    System.out.printf("  ratio: %.2f%n", ours / peer);
    System.out.printf("  first sound: %.2f s after launch%n", (firstSound - launched) / 1e9);
    System.out.printf(
        "  peak resident: %d MB%n", Integer.parseInt(resident.split("\\s+")[1]) >> 10);
  }

  /** Closes the loop through the room, and returns the time of the first reply. */
  private static long converse(Process daemon, float[] microphone, float[] played)
      throws IOException {
    Room room = new Room(60, Meeting.path(1, 5));
    room.setDriftPpm(-20);
    OutputStream in = daemon.getOutputStream();
    InputStream out = daemon.getInputStream();
    byte[] bytes = new byte[STEP * Pcm16.BYTES];
    float[][] frame = new float[1][Frames.SIZE];
    long firstSound = 0;
    for (int at = 0; at < microphone.length; at += STEP) {
      for (int start = 0; start < STEP; start += Frames.SIZE) {
        System.arraycopy(microphone, at + start, frame[0], 0, Frames.SIZE);
        room.addEcho(frame[0]);
        System.arraycopy(frame[0], 0, microphone, at + start, Frames.SIZE);
      }
      for (int i = 0; i < STEP; i++) {
        Pcm16.put(bytes, i, microphone[at + i]);
      }
      in.write(bytes);
      in.flush();
      if (out.readNBytes(bytes, 0, bytes.length) < bytes.length) {
        throw new IOException("the daemon ended early");
      }
      firstSound = at == 0 ? System.nanoTime() : firstSound;
      for (int i = 0; i < STEP; i++) {
        played[at + i] = Pcm16.get(bytes, i);
      }
      for (int start = 0; start < STEP; start += Frames.SIZE) {
        System.arraycopy(played, at + start, frame[0], 0, Frames.SIZE);
        room.play(frame);
      }
    }
    return firstSound;
  }
}
