package org.speechveil.service;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.speechveil.audio.Pcm16;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.io.Installation;
import org.speechveil.testing.Child;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;
import org.speechveil.testing.SoundServer;

/**
 * The daemon's CPU, memory, delay and start, beside {@code arecord | aplay} on the same devices:
 * {@code deploy/bench load [TURNS [LAUNCHER | KEY=VALUE]...]}. Name another version's launcher to
 * measure that too.
 *
 * <p>The room is a stereo null sink. The masker plays on both sides, and the talker and the
 * microphone are on the left. So the right side is the masker alone, and left less right the
 * talker.
 */
final class LoadBench {
  private static final int WARM_SECONDS = 30;
  private static final int TURN_SECONDS = 5;
  private static final int PEER_SECONDS = 15;
  private static final int LAUNCHES = 5;
  private static final double TALKER_DBFS = -30;

  /** Sound has begun in the first 5 ms that is within 10 dB of its level. */
  private static final int BLOCK = Frames.SIZE / 2;

  private static final double TALKER_ONSET_DBFS = TALKER_DBFS - 10;
  private static final double MASKER_ONSET_DBFS = -36;
  private static final String RAW = " --format=s16le --rate=16000 --channels=2 --raw ";

  private final Path folder;
  private final SoundServer server;
  private final Map<String, String> environment;
  private final int turns;
  private final List<String> settings;

  private LoadBench(Path folder, SoundServer server, int turns, List<String> settings) {
    this.folder = folder;
    this.server = server;
    this.turns = turns;
    this.settings = settings;
    environment = new HashMap<>(server.environment("stereo"));
    environment.put("PULSE_SOURCE", "stereo.monitor");
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    int turns = args.length > 0 ? Integer.parseInt(args[0]) : 12;
    List<String> launchers = new ArrayList<>(List.of(Installation.home() + "/deploy/speechveil"));
    List<String> settings = new ArrayList<>();
    Stream.of(args).skip(1).forEach(word -> (word.contains("=") ? settings : launchers).add(word));
    Path folder = Files.createTempDirectory("speechveil-bench");
    try (SoundServer server = new SoundServer(folder)) {
      LoadBench bench = new LoadBench(folder, server, turns, settings);
      server.askForRealTime();
      bench.writeTalk();
      for (String launcher : launchers) {
        bench.measure(Path.of(launcher).toAbsolutePath().toString());
      }
    } finally {
      new ProcessBuilder("rm", "-r", folder.toString()).start().waitFor();
    }
  }

  private void measure(String launcher) throws IOException, InterruptedException {
    System.out.println(launcher);
    new Child(folder, Map.of(), launcher, "--version").process().waitFor(); // Builds, if it must.
    double peerBefore = peerPercent();
    Map<String, Double> percent;
    try (Child ear = shell("parec --latency-msec=200" + RAW);
        Child talker = shell("pacat --latency-msec=500" + RAW + "talk");
        Child daemon = daemon(launcher)) {
      TimeUnit.SECONDS.sleep(WARM_SECONDS);
      percent = percentByThread(List.of(daemon.process().pid()), turns * TURN_SECONDS);
      Files.readAllLines(Path.of("/proc/" + daemon.process().pid() + "/status")).stream()
          .filter(line -> line.matches("(VmHWM|VmRSS|RssAnon).*"))
          .forEach(line -> System.out.println("  " + line.replaceAll("\\s+", " ")));
      System.out.print(ControlClient.ask(folder.resolve("control"), "status").text().indent(4));
      printMedian("speech to masker", delaysMillis(Files.readAllBytes(ear.outFile())));
      System.out.print((daemon.err() + talker.err()).indent(4));
    }
    double ours = percent.values().stream().reduce(0.0, Double::sum);
    double peer = (peerBefore + peerPercent()) / 2;
    percent.forEach((thread, share) -> System.out.printf("    %-16s %.2f %%%n", thread, share));
    System.out.printf(
        "  CPU: %.2f %%; arecord | aplay: %.2f %%; ratio %.2f%n", ours, peer, ours / peer);
    double[] launches = new double[LAUNCHES];
    for (int i = 0; i < LAUNCHES; i++) {
      launches[i] = launchMillis(launcher);
    }
    printMedian("launch to sound", launches);
  }

  /** One second of a sentence, from its first sound, in each turn; the gate closes between them. */
  private void writeTalk() throws IOException {
    float[] talk = Signals.noise(1, WARM_SECONDS + (turns + 2) * TURN_SECONDS, -62);
    for (int at = 2 * TURN_SECONDS; at < WARM_SECONDS + turns * TURN_SECONDS; at += TURN_SECONDS) {
      float[] sentence = Signals.atLevel(Festvox.sentence(at / TURN_SECONDS), TALKER_DBFS);
      int start = onset(sentence, 0, TALKER_ONSET_DBFS);
      // Each turn starts at another point of the cards' 10 ms.
      Signals.add(talk, at * 1.0007, Arrays.copyOfRange(sentence, start, start + Frames.RATE));
    }
    byte[] bytes = new byte[2 * talk.length * Pcm16.BYTES];
    for (int i = 0; i < talk.length; i++) {
      Pcm16.put(bytes, 2 * i, talk[i]);
    }
    Files.write(folder.resolve("talk"), bytes);
  }

  private static double[] delaysMillis(byte[] heard) {
    float[] masker = new float[heard.length / Pcm16.BYTES / 2];
    float[] talker = new float[masker.length];
    for (int i = 0; i < masker.length; i++) {
      masker[i] = Pcm16.get(heard, 2 * i + 1);
      talker[i] = Pcm16.get(heard, 2 * i) - masker[i];
    }
    List<Double> delays = new ArrayList<>();
    int at = onset(talker, Signals.samples(WARM_SECONDS - 1), TALKER_ONSET_DBFS);
    while (at < talker.length - Frames.RATE) {
      delays.add(1000.0 * (onset(masker, at, MASKER_ONSET_DBFS) - at) / Frames.RATE);
      at = onset(talker, at + 2 * Frames.RATE, TALKER_ONSET_DBFS);
    }
    return delays.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The end of the first block from a sample on that reaches a level, to the millisecond. */
  private static int onset(float[] sound, int from, double dbfs) {
    int end = from;
    while (end < sound.length
        && (end < BLOCK || Levels.db(Levels.power(sound, end - BLOCK, end)) < dbfs)) {
      end += Frames.RATE / 1000;
    }
    return end;
  }

  private double peerPercent() throws IOException, InterruptedException {
    String format = " -q -t raw -f S16_LE -r 48000 -c 1 --period-time=10000 --buffer-time=60000";
    try (Child loop =
        new Child(folder, environment, "sh", "-c", "arecord" + format + "| aplay" + format)) {
      TimeUnit.SECONDS.sleep(3);
      List<ProcessHandle> both = loop.process().children().toList();
      Map<String, Double> percent =
          percentByThread(both.stream().map(ProcessHandle::pid).toList(), PEER_SECONDS);
      both.forEach(ProcessHandle::destroyForcibly);
      return percent.values().stream().reduce(0.0, Double::sum);
    }
  }

  private double launchMillis(String launcher) throws InterruptedException {
    try (Child ear = server.listen("stereo")) {
      TimeUnit.SECONDS.sleep(2);
      long start = System.nanoTime();
      try (Child daemon = daemon(launcher)) {
        while (daemon.process().isAlive() && SoundServer.latestDbfs(ear, 0.005) < -80) {
          TimeUnit.MILLISECONDS.sleep(5);
        }
        return (System.nanoTime() - start) / 1e6;
      }
    }
  }

  private Child daemon(String launcher) {
    List<String> call = new ArrayList<>(List.of(launcher, "run", "--set=control.socket=control"));
    call.add("--set=state.directory=state" + System.nanoTime());
    call.add("--set=audio.input-channel=left");
    settings.forEach(setting -> call.add("--set=" + setting));
    return new Child(folder, environment, call.toArray());
  }

  private Child shell(String command) {
    return new Child(folder, environment, "sh", "-c", "exec " + command);
  }

  private static Map<String, Double> percentByThread(List<Long> pids, int seconds)
      throws IOException, InterruptedException {
    Map<String, Double> percent = new TreeMap<>();
    addPercent(pids, -seconds, percent);
    TimeUnit.SECONDS.sleep(seconds);
    addPercent(pids, seconds, percent);
    percent.values().removeIf(share -> Math.abs(share) < 0.005);
    return percent;
  }

  /** Adds each thread's CPU time so far, as a share of a time that may be negative. */
  private static void addPercent(List<Long> pids, int seconds, Map<String, Double> percent)
      throws IOException {
    for (long pid : pids) {
      for (File task : Objects.requireNonNull(new File("/proc/" + pid + "/task").listFiles())) {
        long nanos =
            Long.parseLong(Files.readString(task.toPath().resolve("schedstat")).split(" ")[0]);
        String name = Files.readString(task.toPath().resolve("comm")).strip();
        percent.merge(name, nanos / 1e7 / seconds, Double::sum);
      }
    }
  }

  private static void printMedian(String what, double[] millis) {
    Arrays.sort(millis);
    System.out.printf(
        "  %s: median %.0f ms, from %.0f to %.0f, of %d%n",
        what, millis[millis.length / 2], millis[0], millis[millis.length - 1], millis.length);
  }
}
