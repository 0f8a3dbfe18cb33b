package org.speechveil.commission;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.speechveil.audit.Goal;

/** All that one commissioning has been told and has measured so far. It holds no audio. */
final class Notes {
  final LocalDate date;

  /** The goal as it was typed, since only that form can be read again. */
  final String goalText;

  final double testLevelDbfs;

  /** The settings that were in force at the start. */
  final RoomTuning before;

  /** Settings that have been chosen for the cards and the panel: each key, and its value. */
  final Map<String, String> chosen = new LinkedHashMap<>();

  final List<String> loudspeakers = new ArrayList<>();
  final List<Place> places = new ArrayList<>();
  final List<Finding> findings = new ArrayList<>();

  Step next = Step.CARDS;
  String room = "";
  String installer = "";
  Optional<Responses> inRoom = Optional.empty();
  Optional<TalkLevel> talk = Optional.empty();
  Optional<RoomTuning> after = Optional.empty();

  Notes(LocalDate date, String goalText, double testLevelDbfs, RoomTuning before) {
    this.date = date;
    this.goalText = goalText;
    this.testLevelDbfs = testLevelDbfs;
    this.before = before;
  }

  Goal goal() {
    return Goal.parse(goalText);
  }

  /** Replaces any earlier finding on the same subject. */
  void note(Finding finding) {
    findings.removeIf(earlier -> earlier.subject().equals(finding.subject()));
    findings.add(finding);
  }

  boolean hasFault(String subject) {
    return findings.stream().anyMatch(it -> it.fault() && it.subject().equals(subject));
  }

  Optional<Place> place(String name) {
    return places.stream().filter(place -> place.isNamed(name)).findFirst();
  }

  /** Adds a place, or replaces the one of the same name. */
  void put(Place place) {
    if (place(place.name()).isEmpty()) {
      places.add(place);
    }
    places.replaceAll(earlier -> earlier.isNamed(place.name()) ? place : earlier);
  }

  /** Takes other new settings, and drops what was measured under the last ones. */
  void retune(Optional<RoomTuning> tuning) {
    after = tuning;
    places.replaceAll(Place::unchecked);
  }

  /** Goes back to a step. What was measured through other cards or amplifiers no longer holds. */
  void goBackTo(Step step) {
    next = step;
    if (step.compareTo(Step.LOUDSPEAKERS) <= 0) {
      places.clear();
      inRoom = Optional.empty();
    }
    if (step.compareTo(Step.PLACES) <= 0) {
      retune(Optional.empty());
    }
  }

  /** The chosen settings, as {@code KEY=VALUE} texts. */
  List<String> chosenAssignments() {
    return chosen.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .toList();
  }

  /** Every setting that commissioning would write. */
  List<String> assignments() {
    List<String> all = new ArrayList<>(chosenAssignments());
    after.ifPresent(tuning -> all.addAll(tuning.assignments()));
    talk.ifPresent(level -> all.addAll(level.assignments()));
    return all;
  }
}
