package org.speechveil.commission;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.speechveil.audit.BandLevels;

/** What differs between the last commissioning of a room and this one. */
record Changes(String heading, List<String> sentences) {
  /** Two measurements of an unchanged room differ by less. */
  private static final double NOTABLE_DB = 2;

  static Changes between(Notes then, RoomModel thenModel, Notes now, RoomModel nowModel) {
    List<String> sentences = new ArrayList<>();
    RoomTuning written = then.after.orElse(then.before);
    if (!then.goal().toString().equals(now.goal().toString())) {
      sentences.add("The goal was %s, and is now %s.".formatted(then.goal(), now.goal()));
    }
    if (written.levelDbfs() != now.before.levelDbfs()) {
      sentences.add(
          "The level was set to %.1f dBFS, and was found at %.1f."
              .formatted(written.levelDbfs(), now.before.levelDbfs()));
    }
    if (!written.loudspeakers().equals(now.before.loudspeakers())) {
      sentences.add("The loudspeakers' names, trims or EQs have been edited.");
    }
    if (!then.loudspeakers.equals(now.loudspeakers)) {
      sentences.add(
          "The loudspeakers were %s, and are now %s."
              .formatted(
                  String.join(", ", then.loudspeakers), String.join(", ", now.loudspeakers)));
    }
    if (then.talk.isPresent() && now.talk.isPresent()) {
      double changeDb = now.talk.get().normalDbfs() - then.talk.get().normalDbfs();
      notable("In the room, the talk", changeDb).ifPresent(sentences::add);
    }
    if (then.inRoom.isPresent() && now.inRoom.isPresent()) {
      compare("In the room", then, then.inRoom.get(), now, now.inRoom.get(), sentences::add);
    }
    for (Place place : now.places) {
      Optional<Place> old = then.place(place.name());
      if (old.isEmpty()) {
        sentences.add("\"%s\" is a new place.".formatted(place.name()));
        continue;
      }
      String where = "At \"" + place.name() + "\"";
      Reading was = old.get().worst(now.goal(), thenModel.noises(old.get(), written));
      Reading is = place.worst(now.goal(), nowModel.noises(place, written));
      if (was.met() != is.met() || Math.abs(was.margin().db() - is.margin().db()) >= NOTABLE_DB) {
        sentences.add(
            "%s, the settings of that day had %s, and now have %s."
                .formatted(where, was.marginWords(), is.marginWords()));
      }
      Ear first = old.get().ears().get(0);
      Ear second = place.ears().get(0);
      notable(where + ", the speech", second.speech().totalA() - first.speech().totalA())
          .ifPresent(sentences::add);
      compare(where, then, first.responses(), now, second.responses(), sentences::add);
    }
    then.places.stream()
        .filter(place -> now.place(place.name()).isEmpty())
        .forEach(place -> sentences.add("\"%s\" was NOT measured again.".formatted(place.name())));
    if (sentences.isEmpty()) {
      sentences.add("Nothing has changed by %.0f dB or more.".formatted(NOTABLE_DB));
    }
    return new Changes("What has changed since " + then.date, sentences);
  }

  private static void compare(
      String where, Notes then, Responses was, Notes now, Responses is, Consumer<String> say) {
    notable(where + ", the background", is.background().totalA() - was.background().totalA())
        .ifPresent(say);
    for (int index = 0; index < now.loudspeakers.size(); index++) {
      String subject = "%s, loudspeaker \"%s\"".formatted(where, now.loudspeakers.get(index));
      int old = then.loudspeakers.indexOf(now.loudspeakers.get(index));
      if (old >= 0 && was.hears(old) && is.hears(index)) {
        BandLevels change = is.alone(index).plus(then.testLevelDbfs - now.testLevelDbfs);
        notable(subject, change.totalA() - was.alone(old).totalA()).ifPresent(say);
      } else if (old >= 0 && was.hears(old) != is.hears(index)) {
        say.accept(subject + (is.hears(index) ? " is now heard." : " is no longer heard."));
      }
    }
  }

  private static Optional<String> notable(String subject, double changeDb) {
    return Math.abs(changeDb) < NOTABLE_DB
        ? Optional.empty()
        : Optional.of(
            "%s is %.0f dB %s."
                .formatted(subject, Math.abs(changeDb), changeDb > 0 ? "louder" : "quieter"));
  }
}
