package org.speechveil.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.ByteArrayOutputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.speechveil.io.BadInputException;
import org.speechveil.journal.JournalField;

/** Reads what {@code journalctl -o json} prints: one object for each entry. */
final class JsonExportReader {
  private static final Map<String, JournalField> FIELDS =
      Arrays.stream(JournalField.values())
          .collect(Collectors.toMap(JournalField::key, field -> field));

  private JsonExportReader() {}

  static void read(InputStream in, String name, Ledger ledger) throws IOException {
    LogEntry entry = new LogEntry();
    try (JsonParser json = new JsonFactory().createParser(in)) {
      try {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
          if (token == JsonToken.START_OBJECT) {
            readFields(json, entry);
            ledger.add(entry);
          }
        }
      } catch (JsonProcessingException e) {
        int line = json.currentLocation().getLineNr();
        if (!(e instanceof JsonEOFException) && !isAtEnd(json, in)) {
          throw new BadInputException(
              name + ":" + line + ": the JSON is damaged; export the journal again", e);
        }
        ledger.countDamaged();
      }
    } catch (CharConversionException e) {
      throw new BadInputException(name + ": the JSON is not Unicode text", e);
    }
  }

  /** Jackson has no one exception for input that was cut. */
  private static boolean isAtEnd(JsonParser json, InputStream in) throws IOException {
    return json.releaseBuffered(new ByteArrayOutputStream()) <= 0 && in.read() < 0;
  }

  private static void readFields(JsonParser json, LogEntry entry) throws IOException {
    entry.clear();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      JournalField field = FIELDS.get(key);
      JsonToken token = json.nextToken();
      if (field == null || token == JsonToken.START_OBJECT) {
        json.skipChildren();
      } else if (token == JsonToken.START_ARRAY) {
        entry.set(field, readArray(json));
      } else {
        entry.set(field, json.getValueAsString(""));
      }
    }
  }

  /** An array holds the bytes of one value, or several values, of which the last counts. */
  private static String readArray(JsonParser json) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String last = "";
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.hasToken(JsonToken.VALUE_NUMBER_INT)) {
        bytes.write(json.getIntValue());
      } else {
        last = json.getValueAsString("");
        json.skipChildren();
      }
    }
    return bytes.size() > 0 ? bytes.toString(StandardCharsets.UTF_8) : last;
  }
}
