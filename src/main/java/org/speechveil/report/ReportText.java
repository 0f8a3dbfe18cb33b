package org.speechveil.report;

import java.io.IOException;
import java.io.Writer;
import java.time.ZoneId;
import org.speechveil.report.Timeline.Period;

/** A report for a terminal. The answer comes last, where it stays in view. */
final class ReportText {
  private ReportText() {}

  static void write(ProtectionReport report, Writer out) throws IOException {
    ZoneId zone = report.zone();
    for (RoomReport room : report.rooms()) {
      line(out, room.name() + " (board " + report.boardOf(room) + ")");
      line(
          out,
          "  from %s to %s"
              .formatted(
                  Words.time(room.sinceMicros(), zone), Words.time(room.untilMicros(), zone)));
      for (Share share : Share.values()) {
        String length = Words.length(room.micros(share));
        line(out, "  %-10s %8s  %s".formatted(share.word(), room.percent(share), length));
      }
      line(out, "  " + Words.lapses(room.lapses().size()));
      for (Period lapse : room.lapses()) {
        line(
            out,
            "    %s  %15s  %-10s  %s"
                .formatted(
                    Words.time(lapse.fromMicros(), zone),
                    Words.length(lapse.micros()),
                    lapse.state().cover().word(),
                    room.describe(lapse)));
      }
      for (String note : room.notes()) {
        line(out, "  " + note);
      }
      line(out, "");
    }
    for (String note : report.notes()) {
      line(out, note);
    }
    line(out, report.headline());
  }

  private static void line(Writer out, String text) throws IOException {
    out.write(Words.printable(text) + "\n");
  }
}
