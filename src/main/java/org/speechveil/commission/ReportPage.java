package org.speechveil.commission;

import static org.speechveil.audit.Html.element;
import static org.speechveil.audit.Html.elements;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Html;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.plot.Figure;
import org.speechveil.plot.Panel;

/** A commissioning as one web page to file. It loads nothing and runs no script. */
final class ReportPage {
  private static final double[] HERTZ =
      IntStream.range(0, ThirdOctaves.COUNT).mapToDouble(ThirdOctaves::hertz).toArray();

  private static final String STYLE =
      """
      <style>
      .words td, .words th { text-align: left; vertical-align: top; }
      td, li { overflow-wrap: anywhere; }
      article { break-inside: avoid; }
      h2, h3 { break-after: avoid; overflow-wrap: anywhere; }
      .signatures td { height: 2.5rem; }
      </style>
      """;

  private static final List<String> METHOD =
      List.of(
          "At each place the background, each loudspeaker and a talker in the room were recorded"
              + " in turn. \"Before\" is predicted from those recordings and the settings that were"
              + " found. \"After\" is predicted likewise, or measured with the new settings playing.",
          "Privacy is given as the Privacy Index, which is confidential from 95 %, normal from 80 % and marginal from 60 %."
              + " The margin is how much louder the talk could be, or how much softer it must be,"
              + " for the goal to be just met. In every other measure, lower is more private.",
          "The figures hold for these places, for talk as loud as that recorded, with doors and"
              + " windows as they were. They were made with uncertified means, and certify nothing."
              + " This page shows where the room leaks: keep it from those who might listen.");

  private ReportPage() {}

  /**
   * The whole page.
   *
   * @param written whether the configuration holds the new settings
   */
  static String of(Outcome outcome, Optional<Changes> changes, boolean written) {
    Notes notes = outcome.notes;
    String title = "Commissioning report" + (notes.room.isEmpty() ? "" : ": " + notes.room);
    StringBuilder page = new StringBuilder(Html.head(title)).append(STYLE);
    page.append(element("p", byline(notes)))
        .append(verdict(outcome, written))
        .append(element("h2", "Places"))
        .append(Html.table(outcome.table()));
    if (!outcome.advice().isEmpty()) {
      page.append(element("h2", "Still to do")).append(list(outcome.advice()));
    }
    changes.ifPresent(it -> page.append(element("h2", it.heading())).append(list(it.sentences())));
    page.append(element("h2", "Installation"))
        .append(wrapped("div class=\"words\"", Html.table(findings(notes))))
        .append(element("h2", "Loudspeakers"))
        .append(Html.table(loudspeakers(outcome)))
        .append(Html.image("Each loudspeaker's EQ", eqs(outcome.after)))
        .append(element("h2", "Each place"));
    outcome.places.forEach(place -> page.append(wrapped("article", place(place))));
    return page.append(element("h2", "Method and limits"))
        .append(elements("p", METHOD))
        .append(wrapped("div class=\"words signatures\"", Html.table(signatures(notes))))
        .append(Html.END)
        .toString();
  }

  private static String byline(Notes notes) {
    String version = ReportPage.class.getPackage().getImplementationVersion();
    return "Measured on %s%s, with Speechveil %s."
        .formatted(
            notes.date,
            notes.installer.isEmpty() ? "" : " by " + notes.installer,
            Objects.requireNonNullElse(version, "(unpackaged)"));
  }

  /** Green only for settings that are written: a proposal protects nobody. */
  private static String verdict(Outcome outcome, boolean written) {
    List<String> lines = new ArrayList<>();
    String heading = outcome.headline();
    if (written) {
      lines.add("The new settings are in the configuration.");
    } else if (outcome.notes.after.isPresent()) {
      heading = "Proposed, not in force. " + heading;
      lines.add("Nothing was written, so the room is as it was before.");
    }
    lines.add(String.join(" ", outcome.loudness()));
    return Html.verdict(written && outcome.isGood() && !outcome.yieldsToAPhone(), heading, lines);
  }

  private static List<List<String>> findings(Notes notes) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Test", "Result")));
    for (Finding finding : notes.findings) {
      rows.add(List.of(finding.subject(), (finding.fault() ? "FAULT: " : "") + finding.result()));
    }
    if (notes.findings.stream().noneMatch(it -> it.subject().equals(Appliance.SUBJECT))) {
      rows.add(List.of(Appliance.SUBJECT, "not checked, and no baseline was learned"));
    }
    rows.add(
        List.of(
            "Talk at the appliance's microphone",
            notes
                .talk
                .map(
                    talk ->
                        "%.1f dBFS; talk that stays over %.1f dBFS is reported as degraded"
                            .formatted(talk.normalDbfs(), talk.limitDbfs()))
                .orElse("not measured")));
    return rows;
  }

  private static List<List<String>> loudspeakers(Outcome outcome) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Loudspeaker", "Before, dBFS", "After, dBFS"));
    for (int index = 0; index < outcome.notes.loudspeakers.size(); index++) {
      rows.add(
          List.of(
              (index + 1) + ". " + outcome.notes.loudspeakers.get(index),
              level(outcome.before, index),
              level(outcome.after, index)));
    }
    return rows;
  }

  private static String level(RoomTuning tuning, int loudspeaker) {
    return loudspeaker < tuning.loudspeakers().size()
        ? "%.1f".formatted(tuning.levelDbfs(loudspeaker))
        : "silent";
  }

  private static Figure eqs(RoomTuning tuning) {
    Figure figure = Figure.overFrequency("Each loudspeaker's EQ");
    Panel panel = figure.panel("Gain, dB");
    for (int index = 0; index < tuning.loudspeakers().size(); index++) {
      String name = (index + 1) + ". " + tuning.loudspeakers().get(index).name();
      panel.line(name, HERTZ, tuning.eq(index).toArray());
    }
    return figure;
  }

  private static String place(Outcome.AtPlace at) {
    List<String> headings = new ArrayList<>(List.of("Measure", "Masker off", "Before", "After"));
    List<Reading> readings = new ArrayList<>(List.of(at.off(), at.before(), at.after()));
    List<String> sentences = new ArrayList<>();
    sentences.add("After (" + at.basis() + "): " + at.after().margin().sentence());
    if (at.phone().isPresent()) {
      headings.add("After, with a phone");
      readings.add(at.phone().get());
      sentences.add(
          "A phone's two microphones cancel %.1f dB of the masker here."
              .formatted(at.place().phone().orElseThrow().maskerRemovedDb()));
    }
    List<List<String>> rows =
        List.of(
            headings,
            row("Privacy Index", readings, Reading::privacyIndex),
            row("Privacy class", readings, it -> it.grade().privacyClass().toString()),
            row("Margin", readings, Reading::marginWords),
            row("Speech Intelligibility Index", readings, it -> "%.3f".formatted(it.grade().sii())),
            row("Speech Transmission Index", readings, it -> "%.2f".formatted(it.grade().sti())),
            row("SNRuni32, dB", readings, it -> "%.1f".formatted(it.grade().snrUni32Db())),
            row(
                "Word intelligibility W",
                readings,
                it -> "%.2f".formatted(it.grade().wordIntelligibility())));
    return element("h3", at.place().name())
        + elements("p", sentences)
        + Html.table(rows)
        + Html.image("The speech and the noise in each band", bands(at));
  }

  private static List<String> row(
      String label, List<Reading> readings, Function<Reading, String> figure) {
    List<String> cells = new ArrayList<>(List.of(label));
    readings.stream().map(figure).forEach(cells::add);
    return cells;
  }

  /** Each noise is drawn against the speech at its own microphone, which may differ in stereo. */
  private static Figure bands(Outcome.AtPlace at) {
    BandLevels speech = at.after().ear().speech();
    Function<Reading, double[]> noise =
        it -> it.noise().minus(it.ear().speech()).plus(speech).toArray();
    Figure figure = Figure.overFrequency("In third octaves");
    figure
        .panel("Level, dBFS")
        .line("speech", HERTZ, speech.toArray())
        .line("masker before", HERTZ, noise.apply(at.before()))
        .line("masker after", HERTZ, noise.apply(at.after()))
        .line("background", HERTZ, noise.apply(at.off()));
    return figure;
  }

  private static List<List<String>> signatures(Notes notes) {
    return List.of(
        List.of("Role", "Name", "Date", "Signature"),
        List.of("Installer", notes.installer, "", ""),
        List.of("Security officer", "", "", ""));
  }

  private static String list(List<String> sentences) {
    return wrapped("ul", elements("li", sentences));
  }

  /** Around markup that is already escaped. The opening may carry attributes. */
  private static String wrapped(String opening, String markup) {
    return "<" + opening + ">\n" + markup + "</" + opening.split(" ", 2)[0] + ">\n";
  }
}
