package org.speechveil.commission;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.speechveil.audit.BandLevels;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.masker.LoudspeakerSettings;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.service.Configuration;
import org.speechveil.service.Section;

/** Reads what {@link NotesWriter} wrote. Anything else is refused with its line. */
final class NotesReader {
  static final int VERSION = 1;

  /** Beyond any level that a recording can hold. */
  private static final double REACH_DB = 400;

  private NotesReader() {}

  static Notes read(String text, Path file) {
    Section top = Section.parse(text, file);
    Fields.requireVersion(top, VERSION);
    Notes notes =
        new Notes(
            date(top),
            Fields.goal(top, "goal"),
            level(top, "test-level-dbfs"),
            tuning(top.section("before")));
    notes.next = Step.ALL.get((int) top.number("next-step", 1, Step.ALL.size()) - 1);
    notes.room = top.text("room");
    notes.installer = top.text("installer");
    for (String assignment : top.texts("chosen")) {
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2) {
        throw top.refuse("chosen", "must hold KEY=VALUE texts");
      }
      notes.chosen.put(sides[0], sides[1]);
    }
    notes.loudspeakers.addAll(top.texts("loudspeakers"));
    int count = notes.loudspeakers.size();
    notes.after = top.optional("after", top::section).map(NotesReader::tuning);
    notes.inRoom = top.optional("in-room", top::section).map(room -> responses(room, count));
    notes.talk =
        top.optional("talk", top::section)
            .map(it -> new TalkLevel(decibels(it, "normal-dbfs"), decibels(it, "limit-dbfs")));
    for (Section finding : top.sections("findings")) {
      boolean fault = !finding.text("fault").equals("false");
      notes.note(new Finding(finding.text("subject"), finding.text("result"), fault));
    }
    top.sections("places").forEach(place -> notes.put(place(place, count)));
    if (notes.after.filter(after -> after.loudspeakers().size() != count).isPresent()
        || (count == 0 && notes.next.compareTo(Step.LOUDSPEAKERS) > 0)
        || (notes.places.isEmpty() && notes.next.compareTo(Step.PLACES) > 0)) {
      throw top.refuse("next-step", "does not agree with the loudspeakers and places");
    }
    return notes;
  }

  private static Place place(Section section, int loudspeakers) {
    List<Section> microphones = section.sections("microphones");
    List<Ear> ears =
        microphones.stream()
            .map(it -> new Ear(levels(it, "speech"), responses(it, loudspeakers)))
            .toList();
    List<BandLevels> check =
        microphones.stream()
            .flatMap(it -> it.optional("check", key -> levels(it, key)).stream())
            .toList();
    if (ears.isEmpty() || (!check.isEmpty() && check.size() != ears.size())) {
      throw section.refuse("microphones", "is incomplete");
    }
    return new Place(
        section.text("name"),
        ears,
        check,
        section.optional("phone", section::section).map(NotesReader::phone));
  }

  private static PhoneTest phone(Section section) {
    return new PhoneTest(decibels(section, "masker-removed-db"), levels(section, "gain-db"));
  }

  private static Responses responses(Section section, int count) {
    List<Section> loudspeakers = section.sections("loudspeakers");
    if (loudspeakers.size() != count || count == 0) {
      throw section.refuse("loudspeakers", "must have one entry for each loudspeaker");
    }
    return new Responses(
        levels(section, "background"),
        loudspeakers.stream().map(it -> levels(it, "heard")).toList());
  }

  private static RoomTuning tuning(Section section) {
    List<Section> loudspeakers = section.sections("loudspeakers");
    if (loudspeakers.isEmpty() || loudspeakers.size() > MaskerSettings.MAX_LOUDSPEAKERS) {
      throw section.refuse("loudspeakers", "must have 1 to " + MaskerSettings.MAX_LOUDSPEAKERS);
    }
    return new RoomTuning(
        level(section, "level-dbfs"),
        loudspeakers.stream()
            .map(
                it ->
                    new LoudspeakerSettings(
                        it.text("name"),
                        decibels(it, "trim-db"),
                        Decibels.tenths(levels(it, "eq-db"))))
            .toList());
  }

  private static LocalDate date(Section section) {
    try {
      return LocalDate.parse(section.text("date"));
    } catch (DateTimeParseException e) {
      throw section.refuse("date", "must be a date such as 2027-01-31");
    }
  }

  private static double level(Section section, String key) {
    return section.number(key, Configuration.MIN_LEVEL_DBFS, Configuration.MAX_LEVEL_DBFS);
  }

  private static double decibels(Section section, String key) {
    return section.number(key, -REACH_DB, REACH_DB);
  }

  private static BandLevels levels(Section section, String key) {
    return BandLevels.of(section.numbers(key, ThirdOctaves.COUNT, -REACH_DB, REACH_DB)::get);
  }
}
