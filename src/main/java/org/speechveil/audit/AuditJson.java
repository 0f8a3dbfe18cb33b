package org.speechveil.audit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.speechveil.dsp.ThirdOctaves;

/** An audit as JSON. docs/calibration.md lists the fields. */
final class AuditJson {
  private static final int VERSION = 1;

  private AuditJson() {}

  static String of(Audit audit) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      json.writeStringField("name", audit.name.orElse(null));
      json.writeStringField("note", audit.note.orElse(null));
      json.writeStringField("origin", audit.scene.origin);
      number(json, "speechDba", audit.speech.totalA());
      number(json, "maskerDba", audit.masker.totalA());
      number(json, "backgroundDba", audit.background.totalA());
      grade(json, "maskerOff", audit.off);
      grade(json, "maskerOn", audit.on);
      if (audit.scene.twoMicrophones.isPresent()) {
        twoMicrophones(json, audit.scene.twoMicrophones.get());
      }
      if (audit.trained.isPresent()) {
        trained(json, audit.trained.get());
      }
      gaps(json, audit.shown.gaps);
      if (audit.scene.pickups.size() > 1) {
        channels(json, audit);
      }
      goals(json, audit);
      bands(json, audit);
      json.writeArrayFieldStart("findings");
      for (String finding : audit.findings()) {
        json.writeString(finding);
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void grade(JsonGenerator json, String name, WorstCase worst) throws IOException {
    json.writeObjectFieldStart(name);
    measures(json, worst);
    json.writeEndObject();
  }

  private static void measures(JsonGenerator json, WorstCase worst) throws IOException {
    Grade grade = worst.grade();
    number(json, "sii", grade.sii());
    number(json, "articulationIndex", grade.articulation());
    number(json, "privacyIndex", grade.privacyIndex());
    json.writeStringField("privacyClass", grade.privacyClass().toString());
    number(json, "estoi", worst.figure(Measure.ESTOI));
    number(json, "sti", grade.sti());
    number(json, "snrUni32Db", grade.snrUni32Db());
    if (worst.hasLevelDifference()) {
      number(json, "speechPrivacyClass", worst.figure(Measure.SPC));
    }
    number(json, "wordIntelligibility", grade.wordIntelligibility());
  }

  private static void twoMicrophones(JsonGenerator json, TwoMicrophones two) throws IOException {
    json.writeObjectFieldStart("twoMicrophones");
    number(json, "maskerRemovedDb", two.maskerRemovedDb());
    measures(json, two.left);
    json.writeEndObject();
  }

  private static void trained(JsonGenerator json, TrainedScore score) throws IOException {
    json.writeObjectFieldStart("trainedListener");
    json.writeNumberField("words", score.words());
    json.writeNumberField("vocabulary", score.vocabulary());
    number(json, "maskerOff", score.off());
    number(json, "maskerOn", score.on());
    json.writeEndObject();
  }

  private static void gaps(JsonGenerator json, Gaps gaps) throws IOException {
    json.writeObjectFieldStart("gaps");
    json.writeNumberField("count", gaps.count());
    number(json, "share", gaps.share());
    number(json, "longestSeconds", gaps.longestSeconds());
    number(json, "depthDb", gaps.depthDb());
    json.writeEndObject();
  }

  private static void channels(JsonGenerator json, Audit audit) throws IOException {
    json.writeNumberField("worstChannel", audit.shown.channel + 1);
    json.writeArrayFieldStart("channels");
    for (int at = 0; at < audit.scene.pickups.size(); at++) {
      json.writeStartObject();
      json.writeNumberField("channel", audit.scene.pickups.get(at).channel + 1);
      measures(json, new WorstCase(List.of(audit.on.leaks().get(at))));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void goals(JsonGenerator json, Audit audit) throws IOException {
    json.writeArrayFieldStart("goals");
    for (Goal goal : audit.goals) {
      Margin margin = audit.margin(goal);
      json.writeStartObject();
      json.writeStringField("goal", goal.toString());
      json.writeBooleanField("met", audit.judged.meets(goal));
      number(json, "marginDb", margin.db());
      json.writeObjectFieldStart("marginDbByBand");
      for (int band : margin.countedBands().toArray()) {
        number(json, ThirdOctaves.CENTRES_HZ.get(band).toString(), margin.bandsDb().get(band));
      }
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void bands(JsonGenerator json, Audit audit) throws IOException {
    json.writeArrayFieldStart("bands");
    for (int band = 0; band < ThirdOctaves.COUNT; band++) {
      json.writeStartObject();
      json.writeNumberField("centreHz", ThirdOctaves.CENTRES_HZ.get(band));
      number(json, "speechDb", audit.speech.get(band));
      number(json, "maskerDb", audit.masker.get(band));
      number(json, "backgroundDb", audit.background.get(band));
      number(json, "ratioDb", audit.speech.get(band) - audit.masker.get(band));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void number(JsonGenerator json, String name, double value) throws IOException {
    json.writeNumberField(name, Math.round(value * 1000) / 1000.0);
  }
}
