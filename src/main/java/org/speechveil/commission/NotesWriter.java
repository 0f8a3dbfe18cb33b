package org.speechveil.commission;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.speechveil.audit.BandLevels;
import org.speechveil.masker.LoudspeakerSettings;

/**
 * Writes {@link Notes} as the JSON that {@link NotesReader} reads and docs/formats.md describes.
 */
final class NotesWriter {
  private final JsonGenerator json;

  private NotesWriter(JsonGenerator json) {
    this.json = json;
  }

  static String text(Notes notes) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      new NotesWriter(json).write(notes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void write(Notes notes) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", NotesReader.VERSION);
    json.writeStringField("date", notes.date.toString());
    json.writeNumberField("next-step", notes.next.number());
    json.writeStringField("room", notes.room);
    json.writeStringField("installer", notes.installer);
    json.writeStringField("goal", notes.goalText);
    json.writeNumberField("test-level-dbfs", notes.testLevelDbfs);
    texts("chosen", notes.chosenAssignments());
    texts("loudspeakers", notes.loudspeakers);
    tuning("before", notes.before);
    if (notes.after.isPresent()) {
      tuning("after", notes.after.get());
    }
    if (notes.talk.isPresent()) {
      json.writeObjectFieldStart("talk");
      json.writeNumberField("normal-dbfs", notes.talk.get().normalDbfs());
      json.writeNumberField("limit-dbfs", notes.talk.get().limitDbfs());
      json.writeEndObject();
    }
    if (notes.inRoom.isPresent()) {
      json.writeObjectFieldStart("in-room");
      responses(notes.inRoom.get());
      json.writeEndObject();
    }
    json.writeArrayFieldStart("findings");
    for (Finding finding : notes.findings) {
      json.writeStartObject();
      json.writeStringField("subject", finding.subject());
      json.writeStringField("result", finding.result());
      json.writeBooleanField("fault", finding.fault());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("places");
    for (Place place : notes.places) {
      place(place);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void place(Place place) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", place.name());
    json.writeArrayFieldStart("microphones");
    for (int index = 0; index < place.ears().size(); index++) {
      json.writeStartObject();
      levels("speech", place.ears().get(index).speech());
      responses(place.ears().get(index).responses());
      if (!place.check().isEmpty()) {
        levels("check", place.check().get(index));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    if (place.phone().isPresent()) {
      PhoneTest phone = place.phone().get();
      json.writeObjectFieldStart("phone");
      json.writeNumberField("masker-removed-db", phone.maskerRemovedDb());
      levels("gain-db", phone.gainDb());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void responses(Responses responses) throws IOException {
    levels("background", responses.background());
    json.writeArrayFieldStart("loudspeakers");
    for (BandLevels heard : responses.loudspeakers()) {
      json.writeStartObject();
      levels("heard", heard);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void tuning(String key, RoomTuning tuning) throws IOException {
    json.writeObjectFieldStart(key);
    json.writeNumberField("level-dbfs", tuning.levelDbfs());
    json.writeArrayFieldStart("loudspeakers");
    for (LoudspeakerSettings loudspeaker : tuning.loudspeakers()) {
      json.writeStartObject();
      json.writeStringField("name", loudspeaker.name());
      json.writeNumberField("trim-db", loudspeaker.trimDb());
      levels("eq-db", BandLevels.of(loudspeaker.eqDb()::get));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void levels(String key, BandLevels levels) throws IOException {
    json.writeArrayFieldStart(key);
    for (double db : levels.toArray()) {
      json.writeNumber(Math.round(db * 100) / 100.0);
    }
    json.writeEndArray();
  }

  private void texts(String key, List<String> texts) throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
