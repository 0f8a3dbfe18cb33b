package org.speechveil.commission;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.Section;

/**
 * An answers file, checked, before any recording is opened. docs/commissioning.md has its keys.
 *
 * @param chosen settings for the cards: each key of the configuration, and its value
 * @param inRoom recordings from the appliance's own microphone
 * @param talk the talk at that microphone
 */
record Answers(
    String room,
    String installer,
    Optional<String> goal,
    Optional<Double> testLevelDbfs,
    Map<String, String> chosen,
    List<String> loudspeakers,
    Optional<AtMicrophone> inRoom,
    Optional<Path> talk,
    List<AtPlace> places) {

  static final int VERSION = 1;
  static final int MAX_PLACES = 32;

  private static final double MAX_TOO_LOUD_DB = 40;

  /** The recordings in the room. An empty one stands for a loudspeaker that is not heard. */
  record AtMicrophone(Path background, List<Optional<Path>> loudspeakers) {}

  /** The two stereo recordings of the listener with a phone. */
  record Phone(Path speech, Path masker) {}

  /** The recordings at one place. */
  record AtPlace(
      String name,
      Path speech,
      double speechTooLoudDb,
      Optional<Path> background,
      List<Optional<Path>> loudspeakers,
      Optional<Path> check,
      Optional<Phone> phone) {}

  static Answers parse(String text, Path file) {
    Section top = Section.parse(text, file);
    Fields.requireVersion(top, VERSION);
    top.only(
        "version",
        "room",
        "installer",
        "goal",
        "test-level-dbfs",
        "audio",
        "loudspeakers",
        "microphone",
        "places");
    List<String> names = loudspeakers(top);
    Optional<Section> microphone =
        top.optional("microphone", top::section)
            .map(it -> it.only("talk", "background", "loudspeakers"));
    return new Answers(
        top.optional("room", top::text).orElse(""),
        top.optional("installer", top::text).orElse(""),
        top.optional("goal", key -> Fields.goal(top, key)),
        top.optional(
            "test-level-dbfs",
            key -> top.number(key, Solver.MIN_LEVEL_DBFS, Solver.MAX_LEVEL_DBFS)),
        top.optional("audio", top::section).map(Answers::audio).orElse(Map.of()),
        names,
        microphone.flatMap(
            it ->
                it.optional(
                    "loudspeakers",
                    key -> new AtMicrophone(file(it, "background"), sounds(it, names.size())))),
        microphone.flatMap(it -> it.optional("talk", key -> file(it, key))),
        places(top, names.size()));
  }

  /** Every recording that is named. */
  List<Path> files() {
    List<Optional<Path>> files = new ArrayList<>(List.of(talk));
    inRoom.ifPresent(
        it -> {
          files.add(Optional.of(it.background()));
          files.addAll(it.loudspeakers());
        });
    for (AtPlace place : places) {
      files.addAll(List.of(Optional.of(place.speech()), place.background(), place.check()));
      files.addAll(List.of(place.phone().map(Phone::speech), place.phone().map(Phone::masker)));
      files.addAll(place.loudspeakers());
    }
    return files.stream().flatMap(Optional::stream).toList();
  }

  private static Map<String, String> audio(Section audio) {
    audio.only("input", "input-channel", "output", "outputs");
    Map<String, String> chosen = new LinkedHashMap<>();
    Stream.of("input", "input-channel", "output")
        .forEach(
            key ->
                audio
                    .optional(key, audio::text)
                    .ifPresent(text -> chosen.put("audio." + key, ConfigSource.quoted(text))));
    audio
        .optional("outputs", audio::texts)
        .ifPresent(
            numbers -> {
              if (!numbers.stream().allMatch(number -> number.matches("\\d{1,2}"))) {
                throw audio.refuse("outputs", "must list the card's outputs, such as [3, 4]");
              }
              chosen.put("audio.outputs", numbers.toString());
            });
    return chosen;
  }

  private static List<String> loudspeakers(Section top) {
    List<String> names = top.texts("loudspeakers");
    if (names.isEmpty() || names.size() > MaskerSettings.MAX_LOUDSPEAKERS) {
      throw top.refuse(
          "loudspeakers", "must have 1 to " + MaskerSettings.MAX_LOUDSPEAKERS + " names");
    }
    for (int index = 0; index < names.size(); index++) {
      requireName(top, "loudspeakers", names.get(index), names.subList(0, index));
    }
    return names;
  }

  private static List<AtPlace> places(Section top, int loudspeakers) {
    List<Section> sections = top.sections("places");
    if (sections.isEmpty() || sections.size() > MAX_PLACES) {
      throw top.refuse("places", "must have 1 to " + MAX_PLACES + " places");
    }
    List<AtPlace> places = new ArrayList<>();
    for (Section place : sections) {
      place.only(
          "name", "speech", "speech-too-loud-db", "background", "loudspeakers", "check", "phone");
      requireName(place, "name", place.text("name"), places.stream().map(AtPlace::name).toList());
      places.add(
          new AtPlace(
              place.text("name"),
              file(place, "speech"),
              place
                  .optional("speech-too-loud-db", key -> place.number(key, 0, MAX_TOO_LOUD_DB))
                  .orElse(0.0),
              place.optional("background", key -> file(place, key)),
              sounds(place, loudspeakers),
              place.optional("check", key -> file(place, key)),
              place
                  .optional("phone", place::section)
                  .map(it -> it.only("speech", "masker"))
                  .map(it -> new Phone(file(it, "speech"), file(it, "masker")))));
    }
    return places;
  }

  private static List<Optional<Path>> sounds(Section section, int count) {
    List<String> names = section.texts("loudspeakers");
    if (names.size() != count) {
      throw section.refuse(
          "loudspeakers",
          "must have %d recordings, one for each loudspeaker, not %d; write none for one not heard"
              .formatted(count, names.size()));
    }
    List<Optional<Path>> files =
        names.stream()
            .map(name -> Optional.of(name).filter(it -> !it.equalsIgnoreCase("none")))
            .map(name -> name.map(it -> section.resolve("loudspeakers", it)))
            .toList();
    List<Path> named = files.stream().flatMap(Optional::stream).map(Path::normalize).toList();
    if (named.stream().distinct().count() < named.size()) {
      throw section.refuse("loudspeakers", "names a file twice; record each loudspeaker alone");
    }
    return files;
  }

  private static Path file(Section section, String key) {
    return section.resolve(key, section.text(key));
  }

  private static void requireName(Section section, String key, String name, List<String> taken) {
    Fields.at(section, key, () -> Fields.name(name, taken));
  }
}
