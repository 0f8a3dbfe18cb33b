package org.speechveil.commission;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Goal;
import org.speechveil.audit.TextTable;
import org.speechveil.audit.TwoMicrophones;

/**
 * What the new settings achieve at every place, in the words that the terminal and report share.
 */
final class Outcome {
  /**
   * One place with the masker off, and with the old and the new settings.
   *
   * @param phone what is left of {@code after} for a listener with two microphones
   */
  record AtPlace(Place place, Reading off, Reading before, Reading after, Optional<Reading> phone) {
    /** Whether {@code after} was measured with the new settings playing. */
    String basis() {
      return place.check().isEmpty() ? "predicted" : "measured";
    }
  }

  final Notes notes;
  final RoomTuning before;

  /** The old settings again, if no new ones could be found. */
  final RoomTuning after;

  final List<AtPlace> places;
  private final RoomModel model;
  private final Proposal proposal;
  private final Goal goal;

  Outcome(Notes notes, RoomModel model, Proposal proposal, RoomTuning before) {
    this.notes = notes;
    this.model = model;
    this.proposal = proposal;
    this.before = before;
    goal = notes.goal();
    after = notes.after.orElse(before);
    places = notes.places.stream().map(this::assess).toList();
  }

  boolean isGood() {
    return notes.after.isPresent() && failing().isEmpty() && faults().isEmpty();
  }

  List<AtPlace> failing() {
    return places.stream().filter(place -> !place.after().met()).toList();
  }

  /** Whether a phone was found to get more than the goal allows, at any place. */
  boolean yieldsToAPhone() {
    return places.stream().flatMap(place -> place.phone().stream()).anyMatch(left -> !left.met());
  }

  String headline() {
    if (!failing().isEmpty()) {
      String names =
          failing().stream().map(it -> it.place().name()).collect(Collectors.joining(", "));
      return "The goal (%s) is NOT reached at: %s".formatted(goal, names);
    }
    String reached = "Every place reaches the goal (%s)".formatted(goal);
    return reached
        + (yieldsToAPhone() ? ", except against a listener with a phone" : "")
        + (faults().isEmpty() ? "" : ", but the installation has a FAULT");
  }

  /** The headline, for where it could be taken to speak of the settings in force. */
  String sentence() {
    String headline = headline();
    return notes.after.isEmpty()
        ? headline + "."
        : "With the new settings, %c%s."
            .formatted(Character.toLowerCase(headline.charAt(0)), headline.substring(1));
  }

  /** What somebody still has to do. */
  List<String> advice() {
    List<String> advice = new ArrayList<>(faults());
    advice.addAll(proposal.advice());
    places.forEach(place -> phoneAdvice(place).ifPresent(advice::add));
    List<String> untested =
        places.stream().filter(it -> it.phone().isEmpty()).map(it -> it.place().name()).toList();
    if (!untested.isEmpty()) {
      advice.add(
          "No stereo recording shows what a listener with a phone can cancel at: %s.%s"
              .formatted(
                  String.join(", ", untested),
                  after.loudspeakers().size() > 1
                      ? ""
                      : " Two microphones can cancel a single loudspeaker, so fit a second."));
    }
    if (notes.talk.isEmpty()) {
      advice.add(
          "The talk was not measured at the appliance's microphone, so no limit for raised voices"
              + " was learned.");
    }
    return advice;
  }

  /** How loud the room is under the new settings. */
  List<String> loudness() {
    if (notes.after.isEmpty()) {
      return List.of("No settings were found, so the old ones stand.");
    }
    double changeDb = model.roomDba(after) - model.roomDba(before);
    double raisedDb = after.levelDbfs() - proposal.tuning().orElse(after).levelDbfs();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "In the room the masker is %.1f dB(A) %s than before. The trims and EQs save %.1f dB(A) over one shared level."
            .formatted(
                Math.abs(changeDb),
                changeDb > 0 ? "louder" : "quieter",
                Math.max(0, proposal.savedDba())));
    if (raisedDb > 0) {
      sentences.add("The level was raised by %.1f dB after a check.".formatted(raisedDb));
    }
    if (notes.inRoom.isEmpty()) {
      sentences.add(
          "The loudspeakers were not recorded in the room, and are taken to be equally loud there.");
    }
    return sentences;
  }

  /** The table of places, headings first. */
  List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Place", "Privacy before", "Privacy after", "Margin", "After is"));
    for (AtPlace place : places) {
      rows.add(
          List.of(
              place.place().name(),
              place.before().privacy(),
              place.after().privacy(),
              place.after().marginWords(),
              place.basis()));
    }
    return rows;
  }

  /** The table and the headline, for a terminal. */
  List<String> summary() {
    List<String> lines = new ArrayList<>(TextTable.aligned(table()));
    lines.add("");
    lines.add(Dialogue.wrapped(sentence()));
    lines.add(Dialogue.wrapped(String.join(" ", loudness())));
    return lines;
  }

  /** The summary and the advice. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(summary());
    advice().forEach(sentence -> lines.add(Dialogue.wrapped("- " + sentence)));
    return lines;
  }

  private List<String> faults() {
    return notes.findings.stream()
        .filter(Finding::fault)
        .map(finding -> finding.subject() + ": " + finding.result() + ".")
        .toList();
  }

  private Optional<String> phoneAdvice(AtPlace at) {
    if (!at.after().met() || at.phone().filter(left -> !left.met()).isEmpty()) {
      return Optional.empty();
    }
    double removedDb = at.place().phone().orElseThrow().maskerRemovedDb();
    Reading left = at.phone().orElseThrow();
    return Optional.of(
        "At \"%s\" a listener with a phone cancels %.0f dB of the masker, which leaves a Privacy Index of %s. %s"
            .formatted(
                at.place().name(),
                removedDb,
                left.privacyIndex(),
                removedDb > TwoMicrophones.ONE_SOURCE_DB
                    ? "Fit a second loudspeaker there, on an output of its own."
                    : "A level %.0f dB higher would cover that too."
                        .formatted(Math.ceil(-left.margin().db()))));
  }

  private AtPlace assess(Place place) {
    List<BandLevels> quiet =
        place.ears().stream().map(ear -> ear.responses().background()).toList();
    List<BandLevels> noises = place.check().isEmpty() ? model.noises(place, after) : place.check();
    return new AtPlace(
        place,
        place.worst(goal, quiet),
        place.worst(goal, model.noises(place, before)),
        place.worst(goal, noises),
        place
            .phone()
            .map(it -> place.worst(goal, noises.stream().map(n -> n.minus(it.gainDb())).toList())));
  }
}
