package org.speechveil.commission;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.speechveil.audio.CardSettings;
import org.speechveil.audio.SoundCard;
import org.speechveil.audit.Take;
import org.speechveil.io.BadInputException;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.FireAlarm;

/** Measures each listener's place, and later checks the new settings there. */
final class PlaceSteps {
  private static final int OWN_MICROPHONE = 1;
  private static final int OTHER_MICROPHONE = 2;
  private static final int RECORDER = 3;

  private final Sitting sitting;
  private final Notes notes;
  private final Dialogue dialogue;
  private final int talkSeconds;

  /** The cards with the measuring microphone, once the installer has said which that is. */
  private Optional<CardSettings> cards = Optional.empty();

  private boolean byRecorder;

  PlaceSteps(Sitting sitting, Dialogue dialogue, int talkSeconds) {
    this.sitting = sitting;
    this.dialogue = dialogue;
    this.talkSeconds = talkSeconds;
    notes = sitting.notes();
  }

  void measurePlaces() {
    dialogue.say(
        "Measure wherever someone could stand or leave a recorder: outside each door, window and"
            + " duct. Close the room as for a meeting. A name given twice is measured again.");
    try (FireAlarm alarm = LiveRoom.watchAlarm(sitting.config(), dialogue)) {
      LiveRoom room = room(alarm);
      for (String name = askPlace(); !name.equalsIgnoreCase("done"); name = askPlace()) {
        String named = name;
        dialogue
            .attempt(() -> byRecorder ? fromFiles(room, named) : live(room, named))
            .ifPresent(this::keep);
      }
    }
  }

  /** Solves, and offers to measure the result at every place. */
  void checkSettings() {
    if (notes.after.isEmpty()) {
      dialogue.say("Solving for the quietest settings.");
      notes.retune(sitting.proposal().tuning());
    }
    if (notes.after.isEmpty()) {
      return;
    }
    sitting.outcome().summary().forEach(dialogue::show);
    sitting.proposal().advice().forEach(dialogue::say);
    if (dialogue.confirm("Check the new settings at each place?", true)) {
      try (FireAlarm alarm = LiveRoom.watchAlarm(sitting.config(), dialogue)) {
        LiveRoom room = room(alarm);
        do {
          List.copyOf(notes.places).forEach(place -> check(room, place));
        } while (raisedForMore());
      }
    }
    dialogue.say(
        "A phone's two microphones can cancel the masker of one loudspeaker. Two stereo"
            + " recordings from a phone, with its noise suppression off, show how much.");
    for (Place place : List.copyOf(notes.places)) {
      if (place.phone().isEmpty()
          && dialogue.confirm("Make them at \"" + place.name() + "\"?", true)) {
        try (FireAlarm alarm = LiveRoom.watchAlarm(sitting.config(), dialogue)) {
          LiveRoom room =
              new LiveRoom(sitting.config().audio(), sitting.testSound(), alarm, dialogue);
          dialogue.attempt(() -> place.withPhone(phoneTest(room))).ifPresent(this::save);
        }
      }
    }
  }

  private LiveRoom room(FireAlarm alarm) {
    if (cards.isEmpty()) {
      dialogue.show("  1  the appliance's microphone, on a long cable");
      dialogue.show("  2  another microphone, on any card");
      dialogue.show("  3  a recorder, whose files you copy to this machine");
      String how =
          notes.places.isEmpty() ? "What will you measure with?" : "What did you measure with?";
      int means = dialogue.askNumber(how, OWN_MICROPHONE, RECORDER);
      byRecorder = means == RECORDER;
      cards = Optional.of(means == OTHER_MICROPHONE ? otherMicrophone() : sitting.config().audio());
      dialogue.say("Keep its gain the same for every measurement.");
    }
    return new LiveRoom(cards.orElseThrow(), sitting.testSound(), alarm, dialogue);
  }

  private CardSettings otherMicrophone() {
    CardSettings own = sitting.config().audio();
    String card =
        new CardSteps(sitting, dialogue).pick("that microphone", own.input(), SoundCard::captures);
    String channel = CardSteps.askInput(dialogue, own);
    return sitting
        .source()
        .with(List.of("audio.input=" + ConfigSource.quoted(card), "audio.input-channel=" + channel))
        .load()
        .audio();
  }

  /** Offers the last commissioning's places, one by one. */
  private String askPlace() {
    String usual =
        sitting.earlier().stream()
            .flatMap(then -> then.places.stream().map(Place::name))
            .filter(name -> notes.place(name).isEmpty())
            .findFirst()
            .orElse(notes.places.isEmpty() ? "" : "done");
    return dialogue.ask(
        notes.places.isEmpty() ? "Name of the first place?" : "Name of the next place, or done?",
        usual,
        answer -> {
          if (notes.places.isEmpty() && (answer.isEmpty() || answer.equalsIgnoreCase("done"))) {
            throw new BadInputException("name at least one place, such as corridor");
          }
          return Fields.name(answer, List.of());
        });
  }

  private Place live(LiveRoom room, String name) {
    dialogue.awaitEnter("Put the microphone at \"" + name + "\".");
    SpotMeter meter = room.survey(notes.loudspeakers);
    return dialogue
        .attempt(
            () -> {
              dialogue.awaitEnter("Take your seat in the room, to talk as loudly as before.");
              return meter.place(name, Take.of("the talk", room.talk(talkSeconds)), 0);
            })
        .orElseThrow(() -> new BadInputException("\"" + name + "\" has not been measured"));
  }

  private Place fromFiles(LiveRoom room, String name) {
    dialogue.say(
        "At \"%s\", record 20 s of quiet, and then 20 s of talk in the room. Make each recording a file of its own."
            .formatted(name));
    for (int channel = 0; channel < notes.loudspeakers.size(); channel++) {
      dialogue.awaitEnter(readyToRecord('"' + notes.loudspeakers.get(channel) + '"'));
      room.playLoudspeaker(channel);
    }
    dialogue.say("Copy the files to this machine.");
    SpotMeter meter = askFile("the quiet", file -> SpotMeter.overBackground(Take.read(file)));
    for (String loudspeaker : notes.loudspeakers) {
      askFile(
          '"' + loudspeaker + '"',
          file -> {
            meter.addLoudspeaker(Optional.of(Take.read(file)));
            return file;
          });
    }
    return askFile("the talk", file -> meter.place(name, Take.read(file), 0));
  }

  private void check(LiveRoom room, Place place) {
    if (!place.check().isEmpty()) {
      return;
    }
    RoomTuning tuning = notes.after.orElseThrow();
    dialogue
        .attempt(
            () -> {
              if (byRecorder) {
                dialogue.awaitEnter(readyToRecord("At \"" + place.name() + "\", the masker"));
                room.playMasker(tuning);
                return askFile("the masker", file -> SpotMeter.checked(place, Take.read(file)));
              }
              dialogue.awaitEnter("Put the microphone at \"" + place.name() + "\" again.");
              return SpotMeter.checked(place, room.masker(tuning));
            })
        .ifPresent(
            checked -> {
              save(checked);
              dialogue.say(checked.worst(notes.goal(), checked.check()).margin().sentence());
            });
  }

  /** If a check fell short by no more than the level can make up, offers to raise it. */
  private boolean raisedForMore() {
    RoomTuning tuning = notes.after.orElseThrow();
    double roomToRiseDb = Solver.MAX_LEVEL_DBFS - tuning.levelDbfs();
    double raiseDb =
        sitting.outcome().failing().stream()
            .filter(at -> !at.place().check().isEmpty())
            .mapToDouble(at -> Solver.MARGIN_DB - at.after().margin().db())
            .filter(db -> db <= roomToRiseDb)
            .max()
            .orElse(0);
    if (raiseDb <= 0
        || !dialogue.confirm(
            "Raise the level by %.1f dB, and check again?".formatted(raiseDb), true)) {
      return false;
    }
    notes.retune(Optional.of(tuning.at(tuning.levelDbfs() + raiseDb)));
    return true;
  }

  private PhoneTest phoneTest(LiveRoom room) {
    dialogue.say("Lay the phone there, and do not move it. Record 20 s of talk in the room.");
    if (dialogue.confirm(readyToRecord("Next the masker") + " Play it now?", true)) {
      room.playMasker(notes.after.orElseThrow());
    }
    Path speech = askFile("the talk", Function.identity());
    return PhoneTest.of(speech, askFile("the masker", Function.identity()));
  }

  private <T> T askFile(String content, Function<Path, T> reader) {
    Optional<T> result =
        dialogue.ask(
            "The file with " + content + ", or Enter to give up?",
            "",
            name -> name.isEmpty() ? Optional.empty() : Optional.of(reader.apply(input(name))));
    return result.orElseThrow(() -> new BadInputException("a recording is missing"));
  }

  private Path input(String name) {
    try {
      Path file = Path.of(name);
      OverwriteGuard.check(sitting.brief().report(), file);
      return file;
    } catch (InvalidPathException e) {
      throw new BadInputException("that is not a file name", e);
    }
  }

  private static String readyToRecord(String sound) {
    return "%s will play for %d s: record 20 s from the middle of it."
        .formatted(sound, TestSound.SECONDS);
  }

  private void keep(Place place) {
    save(place);
    Responses responses = place.ears().get(0).responses();
    for (int index = 0; index < notes.loudspeakers.size(); index++) {
      dialogue.show(
          "  %s: %s"
              .formatted(
                  notes.loudspeakers.get(index),
                  responses.hears(index)
                      ? "%.0f dB over the background".formatted(responses.overBackgroundDb(index))
                      : "not heard there"));
    }
  }

  private void save(Place place) {
    notes.put(place);
    sitting.saveProgress();
  }
}
