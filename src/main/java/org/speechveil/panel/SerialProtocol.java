package org.speechveil.panel;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The serial panel's lines. It keeps one line of bounded length, whatever it is fed. */
final class SerialProtocol {
  static final int MAX_LINE = 80;

  private static final Map<String, PanelEvent> COMMANDS =
      Map.of(
          "MODE OFF", PanelEvent.MODE_OFF,
          "MODE AUTO", PanelEvent.MODE_AUTO,
          "MODE ON", PanelEvent.MODE_ON,
          "LEVEL UP", PanelEvent.LEVEL_UP,
          "LEVEL DOWN", PanelEvent.LEVEL_DOWN,
          "ALARM ON", PanelEvent.ALARM_ON,
          "ALARM OFF", PanelEvent.ALARM_OFF);

  /** Where the switch stands. Such a line is repeated, and counts only when it is news. */
  private static final Map<String, PanelEvent> POSITIONS =
      Map.of(
          "SWITCH OFF", PanelEvent.MODE_OFF,
          "SWITCH AUTO", PanelEvent.MODE_AUTO,
          "SWITCH ON", PanelEvent.MODE_ON);

  /**
   * What is obeyed even inside a damaged line, since missing it does more harm than imagining it.
   */
  private static final List<String> SALVAGED = List.of("ALARM ON", "MODE AUTO", "MODE ON");

  private final AtomicReference<@Nullable PanelEvent> position;
  private final StringBuilder line = new StringBuilder(MAX_LINE);
  private boolean overlong;
  private long commands;

  /** The switch's last known position outlives a port that is unplugged. */
  SerialProtocol(AtomicReference<@Nullable PanelEvent> position) {
    this.position = position;
  }

  SerialProtocol() {
    this(new AtomicReference<>());
  }

  /** The line that shows a state. A panel must skip fields that it does not know. */
  static String format(PanelState state) {
    return "STATE mode=%s masking=%d fault=%d ready=%d alarm=%d level=%d%s\r\n"
        .formatted(
            state.mode(),
            state.masking() ? 1 : 0,
            state.fault() ? 1 : 0,
            state.ready() ? 1 : 0,
            state.alarm() ? 1 : 0,
            state.levelDbfs(),
            state.verdict().isEmpty() ? "" : " verdict=" + state.verdict());
  }

  /**
   * Takes the next bytes and reports each command that they complete.
   *
   * @return whether all of it made sense
   */
  boolean accept(byte[] bytes, int count, Consumer<PanelEvent> events) {
    boolean understood = true;
    for (int i = 0; i < count; i++) {
      char next = (char) (bytes[i] & 0xFF);
      if (next == '\n' || next == '\r') {
        understood &= endLine(events);
      } else if (line.length() == MAX_LINE) {
        // The end is kept: a command may follow noise that had no line end.
        line.deleteCharAt(0).append(next);
        overlong = true;
        understood = false;
      } else if (next == '\b' || next == 0x7F) {
        line.setLength(Math.max(0, line.length() - 1));
      } else {
        line.append(next);
      }
    }
    return understood;
  }

  /** How many whole commands have been read. */
  long commands() {
    return commands;
  }

  private boolean endLine(Consumer<PanelEvent> events) {
    String words = line.toString().strip().replaceAll("[ \t]+", " ").toUpperCase(Locale.ROOT);
    boolean whole = !overlong;
    line.setLength(0);
    overlong = false;
    PanelEvent command = whole ? COMMANDS.get(words) : null;
    PanelEvent stands = whole ? POSITIONS.get(words) : null;
    if (command != null) {
      obey(command, events);
    } else if (stands == null) {
      // A terminal that echoes sends our own lines back.
      return (whole && (words.isEmpty() || words.startsWith("STATE "))) || salvage(words, events);
    } else if (position.getAndSet(stands) != stands) {
      events.accept(stands);
    }
    commands++;
    return true;
  }

  /** Obeys what can be made out, and tells whether only line noise was wrong with it. */
  private boolean salvage(String words, Consumer<PanelEvent> events) {
    String printable = words.replaceAll("[^ -~]", "").strip();
    for (String name : SALVAGED) {
      if (printable.contains(name)) {
        obey(Objects.requireNonNull(COMMANDS.get(name)), events);
      }
    }
    return SALVAGED.contains(printable);
  }

  private void obey(PanelEvent command, Consumer<PanelEvent> events) {
    if (POSITIONS.containsValue(command)) {
      position.set(command);
    }
    events.accept(command);
  }
}
