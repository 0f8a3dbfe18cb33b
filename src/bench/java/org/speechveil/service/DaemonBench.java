package org.speechveil.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.SoundServer;

/**
 * The daemon on a sound server, beside busy programs and with a talker in the same null sink as the
 * loudspeaker: {@code deploy/bench daemon [MINUTES [BUSY [KEY=VALUE...]]]}, by default 30 and 4. It
 * reports dropouts, time per frame and memory, and then times the fire alarm, a recovery and the
 * stop.
 */
final class DaemonBench {
  private static final int TALK_PERIOD_SECONDS = 20;
  private static final int ALARMS = 10;

  private DaemonBench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    double minutes = args.length > 0 ? Double.parseDouble(args[0]) : 30;
    int busy = args.length > 1 ? Integer.parseInt(args[1]) : 4;
    Path folder = Files.createTempDirectory("speechveil-bench");
    Path port = folder.resolve("panel");
    List<String> call =
        Stream.concat(
                Stream.of("run", "--set=control.socket=control", "--set=panel.serial.port=" + port),
                Stream.of(args).skip(2).map(setting -> "--set=" + setting))
            .toList();
    Child.speechveil(folder, Map.of(), "--version").process().waitFor(); // Builds, if it must.
    try (SoundServer server = new SoundServer(folder);
        Terminal panel = new Terminal(port);
        Child listener = server.listen("room")) {
      long start = System.nanoTime();
      try (Child daemon = Child.speechveil(folder, server.environment("room"), call.toArray())) {
        report(
            "launch to first sound, with a panel that stays dumb", start, () -> !silent(listener));
        endure(server, folder, daemon, minutes, busy);
        alarms(panel, listener);
        int earlier = daemon.err().length();
        server.close();
        Await.until(() -> daemon.err().indexOf("fault: output", earlier) >= 0, daemon::err);
        server.restart();
        start = System.nanoTime();
        report(
            "sound server back to recovery",
            start,
            () -> daemon.err().indexOf("recovered: output", earlier) >= 0);
        start = System.nanoTime();
        daemon.process().destroy();
        report("SIGTERM to exit", start, () -> !daemon.process().isAlive());
        System.out.print("\nThe journal:\n" + daemon.err());
      }
    } finally {
      new ProcessBuilder("rm", "-r", folder.toString()).start().waitFor();
    }
  }

  private static void endure(
      SoundServer server, Path folder, Child daemon, double minutes, int busy)
      throws IOException, InterruptedException {
    List<Child> others = new ArrayList<>(List.of(server.hiss()));
    server.askForRealTime();
    StallWitness witness = new StallWitness();
    try (witness) {
      while (others.size() <= busy) {
        others.add(new Child(folder, Map.of(), "sh", "-c", "while :; do :; done"));
      }
      List<Path> sentences = Festvox.waves();
      for (int turn = 0; turn < minutes * 60 / TALK_PERIOD_SECONDS; turn++) {
        Child talker = server.play(sentences.get(turn % sentences.size()));
        TimeUnit.SECONDS.sleep(TALK_PERIOD_SECONDS);
        talker.close();
        if (turn == 0) {
          System.out.println("allocated once warm:  " + allocated(folder, daemon));
        }
      }
      System.out.println("allocated at the end: " + allocated(folder, daemon));
      System.out.printf("after %s min with %d busy programs:%n", Values.plain(minutes), busy);
      System.out.println(ControlClient.ask(folder.resolve("control"), "status").text());
      Files.readAllLines(Path.of("/proc/" + daemon.process().pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .forEach(
              line -> System.out.println("peak resident:" + line.substring("VmHWM:".length())));
    } finally {
      others.forEach(Child::close);
    }
  }

  /** What each audio thread has taken from the heap since it began. */
  private static List<String> allocated(Path folder, Child daemon) {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    Child dump = new Child(folder, Map.of(), jcmd, daemon.process().pid(), "Thread.print", "-e");
    dump.exit();
    return Pattern.compile("\"(microphone|listen|output)\".* allocated=(\\w+)")
        .matcher(dump.out())
        .results()
        .map(thread -> thread.group(1) + " " + thread.group(2))
        .sorted()
        .toList();
  }

  /** From the panel's line to silence at the listener, whose own delay is included. */
  private static void alarms(Terminal panel, Child listener) throws InterruptedException {
    panel.type("MODE ON\n");
    double[] millis = new double[ALARMS];
    for (int i = 0; i < ALARMS; i++) {
      TimeUnit.SECONDS.sleep(1);
      long start = System.nanoTime();
      panel.type("ALARM ON\n");
      millis[i] = millisUntil(start, () -> silent(listener));
      panel.type("ALARM OFF\n");
    }
    Arrays.sort(millis);
    System.out.printf(
        "fire alarm to silence: median %.0f ms, longest %.0f ms%n",
        millis[ALARMS / 2], millis[ALARMS - 1]);
  }

  private static void report(String what, long startNanos, BooleanSupplier done)
      throws InterruptedException {
    System.out.printf("%s: %.0f ms%n", what, millisUntil(startNanos, done));
  }

  private static double millisUntil(long startNanos, BooleanSupplier done)
      throws InterruptedException {
    while (!done.getAsBoolean()) {
      if (System.nanoTime() - startNanos > TimeUnit.MINUTES.toNanos(1)) {
        throw new IllegalStateException("it did not happen within a minute");
      }
      TimeUnit.MILLISECONDS.sleep(2);
    }
    return (System.nanoTime() - startNanos) / 1e6;
  }

  private static boolean silent(Child listener) {
    return SoundServer.latestDbfs(listener, 0.002) < -150;
  }
}
