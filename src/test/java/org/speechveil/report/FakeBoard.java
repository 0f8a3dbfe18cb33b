package org.speechveil.report;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.speechveil.journal.MessageKind;
import org.speechveil.journal.RoomState;

/**
 * Acts out a board's life, and hands over the entries that journald would store, with all the
 * fields that it adds under systemd. JournaldIT holds the real daemon to the same reader.
 */
final class FakeBoard {
  static final Instant START = Instant.parse("2025-03-03T08:00:00Z");
  static final int HEALTH_SECONDS = 600;

  private static final long SECOND = 1_000_000;
  private static final String HEALTH =
      "health: mode auto, level -26 dBFS; dropouts 0 output, 0 input, 0 frames; delay %d ms, drift"
          + " %d ppm, echo removed %d dB; loudspeakers 1 heard; load 2.%d %% of a core, 99.9 %% of"
          + " frames within 1.2 ms";

  private final int board;
  private final Consumer<Map<String, String>> journal;
  private String room;
  private long wallMicros = START.getEpochSecond() * SECOND;
  private long bootMicros = 20 * SECOND;
  private int boots;
  private int pid = 400;
  private long entries;
  private long run;
  private long sequence;
  private long healthDueMicros = Long.MAX_VALUE;
  private RoomState state = RoomState.PROTECTED;
  private Map<String, String> pulse = Map.of();

  FakeBoard(int board, String room, Consumer<Map<String, String>> journal) {
    this.board = board;
    this.room = room;
    this.journal = journal;
  }

  /** Starts the daemon, which is protecting at once. It reports a run that was killed. */
  FakeBoard start() {
    pid++;
    if (!pulse.isEmpty()) {
      log("the last run ended without stopping", pulse);
    }
    pulse = Map.of();
    run = bootMicros;
    sequence = 0;
    healthDueMicros = bootMicros + HEALTH_SECONDS * SECOND;
    return become(RoomState.PROTECTED);
  }

  FakeBoard become(RoomState next) {
    state = next;
    MessageKind kind = next.isLapse() ? MessageKind.NOT_PROTECTED : MessageKind.PROTECTED;
    return log(next.cover().word(), numbered(kind, ++sequence));
  }

  /** Time passes, with health lines if the daemon runs. */
  FakeBoard pass(long seconds) {
    long endMicros = bootMicros + seconds * SECOND;
    while (healthDueMicros <= endMicros) {
      advance(healthDueMicros - bootMicros);
      healthDueMicros += HEALTH_SECONDS * SECOND;
      String line = HEALTH.formatted(50 + entries % 7, entries % 5, 20 + entries % 11, entries % 9);
      log(line, numbered(MessageKind.HEALTH, ++sequence));
    }
    advance(endMicros - bootMicros);
    return this;
  }

  FakeBoard stop() {
    state = RoomState.STOPPED;
    healthDueMicros = Long.MAX_VALUE;
    return log("stopped; the room is not protected", numbered(MessageKind.STOPPED, ++sequence));
  }

  FakeBoard kill() {
    pulse = numbered(MessageKind.CRASHED, sequence);
    healthDueMicros = Long.MAX_VALUE;
    return this;
  }

  /** The power goes, and the board is ready to start the daemon this much later. */
  FakeBoard cutPower(long seconds) {
    wallMicros += seconds * SECOND;
    bootMicros = 20 * SECOND;
    boots++;
    pulse = Map.of();
    healthDueMicros = Long.MAX_VALUE;
    return this;
  }

  FakeBoard setClock(long bySeconds) {
    wallMicros += bySeconds * SECOND;
    return this;
  }

  FakeBoard rename(String name) {
    room = name;
    return this;
  }

  /** A line with no fields of ours, as version 0.1.0 wrote it. */
  FakeBoard say(String line) {
    return log(line, Map.of("_TRANSPORT", "stdout"));
  }

  /** An entry of the service's process, with these fields added or replaced. */
  FakeBoard log(String message, Map<String, String> fields) {
    String boot = "%016x%016x".formatted(board + 1, boots);
    Map<String, String> entry = new LinkedHashMap<>();
    entry.put(
        "__CURSOR",
        "s=%032x;i=%x;b=%s;m=%x;t=%x;x=9d5c1fe0c37a4b11"
            .formatted(board, ++entries, boot, bootMicros, wallMicros));
    entry.put("__REALTIME_TIMESTAMP", "" + wallMicros);
    entry.put("__MONOTONIC_TIMESTAMP", "" + bootMicros);
    entry.put("_BOOT_ID", boot);
    entry.put("_MACHINE_ID", "%032x".formatted(board + 1));
    entry.put("_HOSTNAME", "board-" + board);
    entry.put("_RUNTIME_SCOPE", "system");
    entry.put("_TRANSPORT", "journal");
    entry.put("PRIORITY", "6");
    entry.put("SYSLOG_IDENTIFIER", "speechveil");
    entry.put("_PID", "" + pid);
    entry.put("_UID", "104");
    entry.put("_GID", "110");
    entry.put("_COMM", "java");
    entry.put("_EXE", "/usr/lib/jvm/java-17-openjdk-arm64/bin/java");
    entry.put(
        "_CMDLINE",
        "java -XX:+UseSerialGC -XX:-UsePerfData -Xms16m -Xmx64m -Xmn4m -Xlog:disable"
            + " -Xlog:all=warning:stderr -Djava.awt.headless=true"
            + " -Dspeechveil.home=/usr/share/speechveil -Djava.io.tmpdir=/run/speechveil-native"
            + " -jar /usr/share/speechveil/speechveil.jar run --wait-for-cards");
    entry.put("_CAP_EFFECTIVE", "0");
    entry.put("_SYSTEMD_CGROUP", "/system.slice/speechveil.service");
    entry.put("_SYSTEMD_UNIT", "speechveil.service");
    entry.put("_SYSTEMD_SLICE", "system.slice");
    entry.put("_SYSTEMD_INVOCATION_ID", "%032x".formatted(pid));
    entry.put("_SOURCE_REALTIME_TIMESTAMP", "" + (wallMicros - 80));
    entry.put("MESSAGE", message);
    entry.putAll(fields);
    journal.accept(entry);
    return this;
  }

  /** Writes an entry as {@code journalctl -o export} does. */
  static void export(Map<String, String> entry, OutputStream out) {
    try {
      for (Map.Entry<String, String> field : entry.entrySet()) {
        byte[] value = field.getValue().getBytes(StandardCharsets.UTF_8);
        out.write(field.getKey().getBytes(StandardCharsets.UTF_8));
        if (field.getValue().indexOf('\n') >= 0) {
          out.write('\n');
          out.write(
              ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(value.length).array());
        } else {
          out.write('=');
        }
        out.write(value);
        out.write('\n');
      }
      out.write('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Map<String, String> numbered(MessageKind kind, long number) {
    return Map.of(
        "MESSAGE_ID",
        kind.id(),
        "SPEECHVEIL_FORMAT",
        "1",
        "SPEECHVEIL_ROOM",
        room,
        "SPEECHVEIL_PROTECTION",
        state.cover().word(),
        "SPEECHVEIL_REASONS",
        state.reasons(),
        "SPEECHVEIL_SOURCE",
        state.source(),
        "SPEECHVEIL_RUN",
        "" + run,
        "SPEECHVEIL_SEQUENCE",
        "" + number,
        "SPEECHVEIL_MONOTONIC_USEC",
        "" + bootMicros,
        "SPEECHVEIL_HEALTH_SECONDS",
        "" + HEALTH_SECONDS);
  }

  private void advance(long micros) {
    wallMicros += micros;
    bootMicros += micros;
  }
}
