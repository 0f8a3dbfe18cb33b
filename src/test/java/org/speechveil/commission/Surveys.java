package org.speechveil.commission;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.speechveil.audit.BandLevels;
import org.speechveil.masker.LoudspeakerSettings;

/** Measurements made up from levels alone. */
final class Surveys {
  static final double TEST_DBFS = -26;
  static final BandLevels QUIET = BandLevels.of(band -> -110);

  /** It falls by about as much a band as speech and the masker do. */
  static final BandLevels SPECTRUM = BandLevels.of(band -> -0.7 * band);

  private Surveys() {}

  static RoomModel model(int loudspeakers) {
    List<String> names = IntStream.rangeClosed(1, loudspeakers).mapToObj(it -> "s" + it).toList();
    return new RoomModel(SPECTRUM, TEST_DBFS, names, Optional.empty());
  }

  /** A place where speech and each loudspeaker have the same spectrum, at these levels. */
  static Place place(String name, double speechDb, double... loudspeakersDb) {
    return place(name, SPECTRUM.plus(speechDb), loudspeakersDb);
  }

  static Place place(String name, BandLevels speech, double... loudspeakersDb) {
    return new Place(name, List.of(new Ear(speech, responses(loudspeakersDb))));
  }

  static Responses responses(double... loudspeakersDb) {
    return new Responses(
        QUIET,
        Arrays.stream(loudspeakersDb).mapToObj(db -> SPECTRUM.plus(db).mixedWith(QUIET)).toList());
  }

  /** Notes with every optional part. */
  static Notes fullNotes() {
    LoudspeakerSettings door = new LoudspeakerSettings("s1", -2, Decibels.tenths(SPECTRUM));
    RoomTuning before = new RoomTuning(-26, List.of(LoudspeakerSettings.DEFAULT));
    Notes notes = new Notes(LocalDate.of(2027, 1, 31), "pi=97", TEST_DBFS, before);
    notes.next = Step.SERVICE;
    notes.room = "Зал \"A\" ${x}";
    notes.installer = "007";
    notes.chosen.put("audio.input", "\"USB,1\"");
    notes.loudspeakers.add("s1");
    notes.inRoom = Optional.of(responses(-30));
    notes.talk = Optional.of(new TalkLevel(-31.5, -27));
    notes.after = Optional.of(new RoomTuning(-20.5, List.of(door)));
    notes.note(new Finding("Lamps", "dark", true));
    notes.put(
        place("hall", -60, -50)
            .withCheck(List.of(SPECTRUM.plus(-45)))
            .withPhone(new PhoneTest(9, BandLevels.of(band -> 9))));
    return notes;
  }
}
