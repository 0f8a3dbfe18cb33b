package org.speechveil.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.speechveil.report.Timeline.Period;

/** A report as one JSON object. docs/report.md lists the fields. */
final class ReportJson {
  private static final int VERSION = 1;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT);

  private final JsonGenerator json;
  private final ZoneId zone;

  private ReportJson(JsonGenerator json, ZoneId zone) {
    this.json = json;
    this.zone = zone;
  }

  static void write(ProtectionReport report, Writer out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);
      new ReportJson(json, report.zone()).writeReport(report);
    }
    out.write('\n');
  }

  private void writeReport(ProtectionReport report) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", VERSION);
    json.writeBooleanField("protected", report.isAllProtected());
    json.writeArrayFieldStart("rooms");
    for (RoomReport room : report.rooms()) {
      writeRoom(room);
    }
    json.writeEndArray();
    writeNotes(report.notes());
    json.writeEndObject();
  }

  private void writeRoom(RoomReport room) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", room.name());
    json.writeStringField("host", room.host());
    json.writeStringField("machine_id", room.machineId());
    writeTime("since", room.sinceMicros());
    writeTime("until", room.untilMicros());
    for (Share share : Share.values()) {
      writeSeconds(share.word() + "_seconds", room.micros(share));
    }
    json.writeArrayFieldStart("lapses");
    for (Period lapse : room.lapses()) {
      json.writeStartObject();
      writeTime("start", lapse.fromMicros());
      writeTime("end", lapse.toMicros());
      writeSeconds("seconds", lapse.micros());
      json.writeStringField("state", Share.of(lapse.state().cover()).word());
      json.writeStringField("protection", lapse.state().cover().word());
      json.writeStringField("cause", lapse.state().reasons());
      json.writeStringField("source", lapse.state().source());
      json.writeBooleanField("began_earlier", lapse.beganEarlier());
      json.writeBooleanField("ongoing", room.isOngoing(lapse));
      json.writeEndObject();
    }
    json.writeEndArray();
    writeNotes(room.notes());
    json.writeEndObject();
  }

  private void writeNotes(List<String> notes) throws IOException {
    json.writeFieldName("notes");
    json.writeArray(notes.toArray(String[]::new), 0, notes.size());
  }

  private void writeTime(String field, long micros) throws IOException {
    json.writeStringField(field, TIME.format(Words.date(micros, zone)));
  }

  private void writeSeconds(String field, long micros) throws IOException {
    json.writeNumberField(field, BigDecimal.valueOf(micros, 6).stripTrailingZeros());
  }
}
