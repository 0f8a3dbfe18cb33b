package org.speechveil.testing;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.speechveil.audio.Pcm16;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.io.AtomicFiles;

/**
 * A private PulseAudio with the null sinks {@code room}, {@code corridor} and {@code stereo}. For a
 * process that is given its {@link #environment}, Java Sound's default device is real and runs in
 * real time.
 */
public final class SoundServer implements AutoCloseable {
  private final Path folder;
  private Child server;

  /** Starts it, with its socket and settings in the folder. */
  public SoundServer(Path folder) {
    this.folder = folder;
    AtomicFiles.write(folder.resolve(".asoundrc"), "pcm.!default { type pulse }\n");
    AtomicFiles.write(folder.resolve("client.conf"), "autospawn = no\n");
    server = start();
  }

  /** For a process whose microphone is in the room, and whose loudspeaker is in the given sink. */
  public Map<String, String> environment(String sink) {
    return Map.of(
        "HOME", folder.toString(),
        "XDG_RUNTIME_DIR", folder.toString(),
        "XDG_CONFIG_HOME", folder.toString(),
        "XDG_STATE_HOME", folder.toString(),
        "PULSE_CLIENTCONFIG", folder.resolve("client.conf").toString(),
        "PULSE_SERVER", "unix:" + folder.resolve("pulse/native"),
        "PULSE_SOURCE", "room.monitor",
        "PULSE_SINK", sink);
  }

  /** Plays a file in the room. */
  public Child play(Path recording) {
    return new Child(folder, environment("room"), "paplay", "--latency-msec=500", recording);
  }

  /** Fills the room with faint noise, as any real microphone hears: digital silence is a fault. */
  public Child hiss() {
    return new Child(
        folder,
        environment("room"),
        "pacat",
        "--format=s16le",
        "--volume=6000",
        "--latency-msec=500",
        "/dev/urandom");
  }

  /** Listens to a sink, as 16 kHz mono s16le on the child's standard output. */
  public Child listen(String sink) {
    return new Child(
        folder,
        environment(sink),
        "parec",
        "--device=" + sink + ".monitor",
        "--format=s16le",
        "--rate=" + Frames.RATE,
        "--channels=1",
        "--latency-msec=20");
  }

  /** The level of the last half second that a listener has heard. */
  public static double latestDbfs(Child listener) {
    return latestDbfs(listener, 0.5);
  }

  public static double latestDbfs(Child listener, double seconds) {
    try (RandomAccessFile file = new RandomAccessFile(listener.outFile().toFile(), "r")) {
      long length = file.length() / Pcm16.BYTES * Pcm16.BYTES;
      byte[] bytes = new byte[(int) Math.min(length, Signals.samples(seconds) * Pcm16.BYTES)];
      file.seek(length - bytes.length);
      file.readFully(bytes);
      float[] samples = new float[bytes.length / Pcm16.BYTES];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = Pcm16.get(bytes, i);
      }
      return Levels.dbfs(samples);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Where that is allowed, makes the server as punctual as the hardware that it stands for. */
  public void askForRealTime() {
    new Child(
            folder, Map.of(), "chrt", "--all-tasks", "--fifo", "--pid", 30, server.process().pid())
        .exit();
  }

  /** Sends the server a signal, such as {@code STOP}. */
  public void signal(String name) {
    server.signal(name);
  }

  /** Starts it again after {@link #close}. */
  public void restart() {
    server = start();
  }

  /** Kills it. */
  @Override
  public void close() {
    server.close();
  }

  private Child start() {
    String sink = "module-null-sink rate=48000 channels=1 norewinds=1 sink_name=";
    Child started =
        new Child(
            folder,
            environment("room"),
            "pulseaudio",
            "-n",
            "--daemonize=no",
            "--exit-idle-time=-1",
            "--use-pid-file=no",
            "--load=" + sink + "room",
            "--load=" + sink + "corridor",
            "--load=module-null-sink rate=48000 channels=2 norewinds=1 sink_name=stereo",
            "--load=module-native-protocol-unix");
    Await.until(
        () ->
            Files.exists(folder.resolve("pulse/native"))
                && new Child(folder, environment("room"), "pactl", "info").exit() == 0,
        started::err);
    return started;
  }
}
