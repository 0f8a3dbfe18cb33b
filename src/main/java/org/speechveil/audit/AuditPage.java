package org.speechveil.audit;

import java.util.List;
import java.util.stream.IntStream;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.plot.Figure;

/** An audit as one web page. */
final class AuditPage {
  private static final String READING =
      "The Privacy Index is confidential from 95 %, normal from 80 % and marginal from 60 %."
          + " SNRuni32 is the mean level of the speech over the noise, and stops at −32 dB. A higher"
          + " Speech Privacy Class is more private. The other measures run from 0, where nothing is"
          + " understood, to 1.";

  private AuditPage() {}

  static String of(Audit audit) {
    return Html.head("Speech privacy audit" + audit.name.map(name -> ": " + name).orElse(""))
        + audit.note.map(note -> Html.element("p", note)).orElse("")
        + body(audit)
        + Html.END;
  }

  private static String body(Audit audit) {
    PrivacyClass reached = audit.maskerOn().privacyClass();
    boolean good = audit.goals.isEmpty() ? reached == PrivacyClass.CONFIDENTIAL : audit.passes();
    String withTwo =
        audit
            .twoMicrophones()
            .map(two -> two.grade().privacyClass())
            .filter(left -> left != reached)
            .map(left -> ", but " + left + " against two microphones")
            .orElse("");
    return Html.verdict(good, "Privacy class: " + reached + withTwo, audit.findings())
        + Html.element("h2", "Measures")
        + Html.table(AuditTables.measures(audit))
        + Html.element("p", READING)
        + Html.element("h2", "Third-octave bands")
        + Html.image("A plot of the table below", plot(audit))
        + Html.table(AuditTables.bands(audit))
        + Html.element("h2", "Method")
        + Html.elements("p", List.of(audit.scene.origin, Audit.DISCLAIMER));
  }

  private static Figure plot(Audit audit) {
    double[] hertz =
        IntStream.range(0, ThirdOctaves.COUNT).mapToDouble(ThirdOctaves::hertz).toArray();
    Figure figure = Figure.overFrequency("At the listener's place");
    figure
        .panel("Level, dB")
        .line("speech", hertz, audit.speech.toArray())
        .line("masker", hertz, audit.masker.toArray())
        .line("background", hertz, audit.background.toArray());
    figure
        .panel("Speech/masker, dB")
        .line("ratio", hertz, audit.speech.minus(audit.masker).toArray())
        .threshold("speech peaks covered below this", -Indices.PEAKS_DB);
    return figure;
  }
}
