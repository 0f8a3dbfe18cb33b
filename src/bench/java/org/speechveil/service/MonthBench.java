package org.speechveil.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Counts false faults over thirty days of a healthy room. Each day the ventilation comes on, three
 * meetings are held, with a door that opens and shuts and people who come and go, and the
 * ventilation goes off. The daemon restarts once a week. The steady time between two events is cut
 * to a few seconds, times the first argument; the rest are settings, as KEY=VALUE.
 */
public final class MonthBench {
  private static final int DAYS = 30;

  private final SplittableRandom random = new SplittableRandom(1);
  private final FaultyRoom room = new FaultyRoom(1, 0);
  private final SteppedDaemon daemon;
  private final double stretch;
  private int events;
  private double worstDb;

  private MonthBench(Path folder, double stretch, String... settings) {
    this.stretch = stretch;
    daemon = new SteppedDaemon(folder, room, settings).run(15);
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("speechveil-month");
    String[] settings = Arrays.stream(args).skip(1).toArray(String[]::new);
    MonthBench month =
        new MonthBench(folder, args.length > 0 ? Double.parseDouble(args[0]) : 1, settings);
    for (int day = 1; day <= DAYS; day++) {
      month.day(day);
    }
    month.report();
    Files.delete(BaselineFile.in(folder));
    Files.delete(folder);
  }

  private void day(int day) {
    if (day % 7 == 0) {
      event(daemon::restart);
    }
    event(() -> room.noiseDbfs = random.nextDouble(-56, -48));
    for (int meeting = 0; meeting < 3; meeting++) {
      double absorbedDb = random.nextDouble(1, 4);
      event(() -> room.rearrange(0.3, 1));
      room.talking = true;
      event(() -> room.rearrange(0.6, absorbedDb + 1));
      event(() -> room.rearrange(0.5, absorbedDb));
      room.talking = false;
      event(() -> room.rearrange(0.1, 0));
    }
    event(() -> room.noiseDbfs = random.nextDouble(-74, -64));
  }

  private void event(Runnable change) {
    change.run();
    events++;
    daemon.run(stretch * random.nextDouble(4, 10));
    double db = daemon.status.paths().get(0).shortfallDb();
    worstDb = Double.isFinite(db) ? Math.max(worstDb, db) : worstDb;
  }

  private void report() {
    String journal = daemon.journal();
    System.out.printf("%d events in %.1f h of sound%n", events, daemon.nowMillis / 3.6e6);
    System.out.printf("faults:   %d%n", journal.lines().filter(l -> l.contains("fault:")).count());
    System.out.printf("lapses:   %d%n", journal.lines().filter(l -> l.contains("lapse:")).count());
    System.out.printf("furthest under the baseline: %.0f dB%n", worstDb);
    journal.lines().filter(line -> line.matches("<[34]>.*")).limit(20).forEach(System.out::println);
  }
}
