package org.speechveil.report;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.speechveil.io.Installation;
import org.speechveil.journal.RoomState;

/**
 * Times {@code speechveil report --html} on a year of many rooms, from an export on standard input
 * and from a collector's folder, beside journalctl on one room's file. Usage: {@code [ROOMS]}. It
 * needs GNU time, systemd-journal-remote, and 50 MB in the temporary folder for each room.
 *
 * <p>One room's year is acted out, and systemd-journal-remote stores it. The other rooms are copies
 * with their names and ids changed in place, since storing each would take ten minutes in all.
 */
public final class ReportBench {
  private static final int BOARD = 0x5eed0fff;
  private static final int DAYS = 365;

  /** The board's part of its boot and machine ids, and the room's name. */
  private static final Pattern TEXT_IDENTITY = Pattern.compile("5eed1000|Room 00");

  private static final Pattern BINARY_IDENTITY = Pattern.compile("\\x00{4}\\x5e\\xed\\x10\\x00");

  private ReportBench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int rooms = args.length > 0 ? Math.min(100, Integer.parseInt(args[0])) : 100;
    Path work = Files.createTempDirectory("speechveil-report-bench");
    try {
      measure(rooms, work);
    } finally {
      try (Stream<Path> files = Files.walk(work)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static void measure(int rooms, Path work) throws IOException, InterruptedException {
    Path export = work.resolve("year.export");
    Path stored = work.resolve("year.journal");
    actOutAYear(export);
    new ProcessBuilder("/lib/systemd/systemd-journal-remote", "--output=" + stored, "" + export)
        .inheritIO()
        .start()
        .waitFor();
    System.out.println("rooms\twall s\tCPU s\tpeak MB\tsource");
    Process peer = start(work, "journalctl", "--file=" + stored, "--output=export");
    finish(peer, work, 1, "journalctl -o export, which only prints");

    String launcher = Installation.home().resolve("deploy/speechveil").toAbsolutePath().toString();
    String[] report = {launcher, "report", "--until=2026-03-02", "--html=page.html", "-"};
    IntFunction<byte[]> exports = copies(export);
    Process piped = start(work, report);
    try (OutputStream in = piped.getOutputStream()) {
      for (int room = 0; room < rooms; room++) {
        in.write(exports.apply(room));
      }
    }
    finish(piped, work, rooms, "an export of " + rooms * Files.size(export) / 1_000_000 + " MB");
    List<String> fromExport = Files.readAllLines(work.resolve("out"));

    Path folder = Files.createDirectory(work.resolve("remote"));
    IntFunction<byte[]> files = copies(stored);
    for (int room = 0; room < rooms; room++) {
      Files.write(folder.resolve("remote-" + room + ".journal"), files.apply(room));
    }
    report[report.length - 1] = folder.toString();
    String source = "a folder of " + rooms * Files.size(stored) / 1_000_000 + " MB";
    finish(start(work, report), work, rooms, source);
    String answer = fromExport.get(fromExport.size() - 1);
    if (!Files.readAllLines(work.resolve("out")).equals(fromExport)
        || (rooms > 1 && !answer.endsWith(rooms + " of " + rooms + " rooms."))) {
      throw new AssertionError("the two reports differ, or a room is missing: " + answer);
    }
    System.out.println(answer);
  }

  /** Off each night, a fault every other day, a kill each week and a power cut each month. */
  private static void actOutAYear(Path export) throws IOException {
    Random random = new Random(1);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(export))) {
      FakeBoard board = new FakeBoard(BOARD, "Room 00", entry -> FakeBoard.export(entry, out));
      board.start();
      for (int day = 1; day <= DAYS; day++) {
        int morningSeconds = 1 + random.nextInt(40_000);
        board.pass(morningSeconds);
        if (day % 30 == 0) {
          board.cutPower(200).start();
        } else if (day % 7 == 0) {
          board.kill().pass(3).start().pass(197);
        } else if (day % 2 == 0) {
          board.become(ProtectionReportTest.DEAD_AMPLIFIER).pass(200).become(RoomState.PROTECTED);
        } else {
          board.pass(200);
        }
        board.pass(43_000 - morningSeconds).become(ProtectionReportTest.SWITCHED_OFF);
        board.pass(43_200).become(RoomState.PROTECTED);
      }
    }
  }

  /** Gives the file's bytes, with a room's number in the last two places of each identity. */
  private static IntFunction<byte[]> copies(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    int[] texts =
        TEXT_IDENTITY.matcher(text).results().mapToInt(match -> match.end() - 1).toArray();
    int[] binaries =
        BINARY_IDENTITY.matcher(text).results().mapToInt(match -> match.end() - 1).toArray();
    return room -> {
      for (int last : texts) {
        bytes[last - 1] = (byte) ('0' + room / 10);
        bytes[last] = (byte) ('0' + room % 10);
      }
      for (int last : binaries) {
        bytes[last] = (byte) (room / 10 * 16 + room % 10);
      }
      return bytes;
    };
  }

  private static Process start(Path work, String... command) throws IOException {
    List<String> timed = new ArrayList<>(List.of("/usr/bin/time", "-qo", "time", "-f%e %U %S %M"));
    timed.addAll(List.of(command));
    return new ProcessBuilder(timed)
        .directory(work.toFile())
        .redirectOutput(work.resolve("out").toFile())
        .redirectError(Redirect.INHERIT)
        .start();
  }

  private static void finish(Process process, Path work, int rooms, String source)
      throws IOException, InterruptedException {
    process.waitFor();
    double[] used =
        Stream.of(Files.readString(work.resolve("time")).strip().split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    System.out.printf(
        "%d\t%.1f\t%.1f\t%.0f\t%s%n", rooms, used[0], used[1] + used[2], used[3] / 1024, source);
  }
}
