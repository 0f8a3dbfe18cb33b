package org.speechveil.journal;

import java.util.Map;
import java.util.TreeMap;
import org.speechveil.Internal;

/**
 * What the metrics file shows. It has nothing that follows the talk in the room: no {@code
 * listening}, microphone level, echo or load.
 *
 * @param modes each mode, and whether it is in force
 * @param faults each part, and whether it has a fault
 * @param dropouts the count for each card
 */
@Internal
public record Metrics(
    String room,
    Cover cover,
    Map<String, Boolean> modes,
    double levelDbfs,
    Map<String, Boolean> faults,
    Map<String, Long> dropouts,
    long lapses,
    long uptimeSeconds) {

  /** In Prometheus's text format. */
  public String format() {
    Map<String, Boolean> states = new TreeMap<>();
    for (Cover each : Cover.values()) {
      if (each != Cover.UNKNOWN) {
        states.put(each.word(), each == cover);
      }
    }
    return labelled("info", "Always 1. It carries the room's name.", "room", Map.of(room, true))
        + labelled("protection", "1 for the present verdict.", "state", states)
        + labelled("mode", "1 for the mode in force.", "mode", modes)
        + single("level_dbfs", "The masking level that is set.", levelDbfs)
        + labelled("fault", "1 while a part has a fault.", "part", faults)
        + labelled("dropouts_total", "Gaps in a card's sound.", "card", dropouts)
        + single("lapses_total", "How often protection has been lost.", lapses)
        + single("uptime_seconds", "It stands still if the daemon hangs or dies.", uptimeSeconds);
  }

  /** The last that a daemon leaves behind, which must not say that the room is protected. */
  public Metrics stopped() {
    return new Metrics(room, Cover.OFF, modes, levelDbfs, faults, dropouts, lapses, uptimeSeconds);
  }

  private static String single(String name, String help, Number value) {
    return head(name, help) + "speechveil_" + name + " " + value + "\n";
  }

  private static String labelled(String name, String help, String label, Map<String, ?> values) {
    StringBuilder text = new StringBuilder(head(name, help));
    new TreeMap<String, Object>(values)
        .forEach(
            (key, value) -> {
              String escaped = key.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
              text.append("speechveil_" + name + "{" + label + "=\"" + escaped + "\"} ");
              text.append(value instanceof Boolean on ? (on ? "1" : "0") : value).append('\n');
            });
    return text.toString();
  }

  private static String head(String name, String help) {
    String type = name.endsWith("_total") ? "counter" : "gauge";
    return "# HELP speechveil_"
        + name
        + " "
        + help
        + "\n# TYPE speechveil_"
        + name
        + " "
        + type
        + "\n";
  }
}
