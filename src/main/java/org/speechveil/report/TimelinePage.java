package org.speechveil.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.speechveil.report.Timeline.Period;

/**
 * A report as one web page that needs nothing else. It has no script, and its policy forbids any,
 * since names and causes come from boards that the reader may not control.
 */
final class TimelinePage {
  /** Longer lists of lapses start folded, so that the timelines can be compared. */
  private static final int MAX_UNFOLDED_LAPSES = 20;

  /** About a pixel. A bar that would end within this of the last of its kind adds nothing. */
  private static final double FINEST_PERCENT = 0.1;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Speechveil: protection report</title>
      <style>
      %s</style>
      </head>
      <body>
      <h1>Protection report</h1>
      <p class="answer%s">%s</p>
      <p class="quiet">Degraded: speech may have leaked. Off: silent on purpose, or for a fire alarm.
      Unknown: the journal cannot tell, or a loudspeaker had not been heard. Times are in %s.</p>
      """;

  private final ProtectionReport report;
  private final Writer out;
  private final TimeAxis axis;

  TimelinePage(ProtectionReport report, Writer out) {
    this.report = report;
    this.out = out;
    axis =
        new TimeAxis(
            report.rooms().stream().mapToLong(RoomReport::sinceMicros).min().orElse(0),
            report.rooms().stream().mapToLong(RoomReport::untilMicros).max().orElse(1),
            report.zone());
  }

  void write() throws IOException {
    String good = report.isAllProtected() ? " good" : "";
    out.write(HEAD.formatted(styleSheet(), good, report.headline(), report.zone()));
    writeNotes(report.notes());
    for (RoomReport room : report.rooms()) {
      writeRoom(room);
    }
    out.write("</body>\n</html>\n");
  }

  private void writeRoom(RoomReport room) throws IOException {
    out.write(
        "<section>\n<h2>%s</h2>\n<p class=\"quiet\">Board %s, from %s to %s</p>\n"
            .formatted(
                escape(room.name()),
                escape(report.boardOf(room)),
                time(room.sinceMicros()),
                time(room.untilMicros())));
    writeTimeline(room);
    out.write("<p class=\"totals\">\n");
    for (Share share : Share.values()) {
      String total = Words.length(room.micros(share)) + " (" + room.percent(share) + ")";
      out.write("<span>" + key(share) + share.word() + " " + escape(total) + "</span>\n");
    }
    out.write("</p>\n");
    writeNotes(room.notes());
    writeLapses(room);
    out.write("</section>\n");
  }

  /** Every lapse is at least two pixels wide, and lies over the protected time. */
  private void writeTimeline(RoomReport room) throws IOException {
    out.write(
        "<div class=\"timeline\" role=\"img\" aria-label=\"Timeline with %s\">\n"
            .formatted(Words.lapses(room.lapses().size())));
    writeBar(Share.PROTECTED.word(), room.sinceMicros(), room.untilMicros(), "protected");
    Map<Share, Double> drawnToPercent = new EnumMap<>(Share.class);
    for (Period lapse : room.lapses()) {
      Share share = Share.of(lapse.state().cover());
      if (axis.percent(lapse.toMicros()) > drawnToPercent.getOrDefault(share, -1.0)) {
        drawnToPercent.put(
            share,
            Math.max(
                axis.percent(lapse.toMicros()), axis.percent(lapse.fromMicros()) + FINEST_PERCENT));
        String title =
            time(lapse.fromMicros())
                + ", "
                + Words.length(lapse.micros())
                + ": "
                + room.describe(lapse);
        writeBar(share.word() + " lapse", lapse.fromMicros(), lapse.toMicros(), title);
      }
    }
    out.write("</div>\n<div class=\"axis\">");
    for (TimeAxis.Mark mark : axis.marks()) {
      out.write(
          "<span style=\"left:%.2f%%\">%s</span>"
              .formatted(axis.percent(mark.micros()), mark.label()));
    }
    out.write("</div>\n");
  }

  private void writeBar(String classes, long fromMicros, long toMicros, String title)
      throws IOException {
    double left = axis.percent(fromMicros);
    out.write(
        "<i class=\"%s\" style=\"left:min(%.3f%%,100%% - 2px);width:%.3f%%\" title=\"%s\"></i>\n"
            .formatted(classes, left, axis.percent(toMicros) - left, escape(title)));
  }

  private void writeLapses(RoomReport room) throws IOException {
    List<Period> lapses = room.lapses();
    if (lapses.isEmpty()) {
      out.write("<p>No lapses.</p>\n");
      return;
    }
    out.write(lapses.size() <= MAX_UNFOLDED_LAPSES ? "<details open>" : "<details>");
    out.write("<summary>" + Words.lapses(lapses.size()) + "</summary>\n<table>\n");
    out.write("<tr><th>Start</th><th>Length</th><th>State</th><th>Cause</th></tr>\n");
    for (Period lapse : lapses) {
      out.write(
          "<tr><td>%s</td><td>%s</td><td>%s%s</td><td>%s</td></tr>\n"
              .formatted(
                  time(lapse.fromMicros()),
                  escape(Words.length(lapse.micros())),
                  key(Share.of(lapse.state().cover())),
                  lapse.state().cover().word(),
                  escape(room.describe(lapse))));
    }
    out.write("</table>\n</details>\n");
  }

  private void writeNotes(List<String> notes) throws IOException {
    for (String note : notes) {
      out.write("<p>" + escape(note) + "</p>\n");
    }
  }

  private String time(long micros) {
    return Words.time(micros, report.zone());
  }

  private static String key(Share share) {
    return "<span class=\"key " + share.word() + "\"></span>";
  }

  private static String escape(String text) {
    return Words.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String styleSheet() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(TimelinePage.class.getResourceAsStream("page.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
