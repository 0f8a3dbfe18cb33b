package org.speechveil.commission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speechveil.audio.CardSettings;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Take;
import org.speechveil.io.BadInputException;
import org.speechveil.service.Configuration;
import org.speechveil.service.FireAlarm;

/** Measures the room with the microphone where it will stay: each loudspeaker, and the talk. */
final class RoomSteps {
  private final Sitting sitting;
  private final Notes notes;
  private final Dialogue dialogue;
  private final int talkSeconds;

  RoomSteps(Sitting sitting, Dialogue dialogue, int talkSeconds) {
    this.sitting = sitting;
    this.dialogue = dialogue;
    this.talkSeconds = talkSeconds;
    notes = sitting.notes();
  }

  void findLoudspeakers() {
    Configuration config = sitting.config();
    dialogue.say(
        "Each output will play in turn. Start with the amplifiers low, and raise each until"
            + " outside its leak it is as loud as quiet talk (50 dB(A)). After this step, leave them alone.");
    try (FireAlarm alarm = LiveRoom.watchAlarm(config, dialogue)) {
      while (!dialogue
          .attempt(() -> tryOutputs(config, alarm))
          .orElseThrow(Dialogue.Stopped::new)) {
        dialogue.say("No loudspeaker was found. Check the cables and the amplifier.");
      }
    }
  }

  void measureTalk() {
    Configuration config = sitting.config();
    dialogue.say(
        "The masker will cover talk as loud as you now make it, and the daemon will warn of any"
            + " that stays louder. Talk as people will in an argument, here and for every place.");
    try (FireAlarm alarm = LiveRoom.watchAlarm(config, dialogue)) {
      LiveRoom room = new LiveRoom(config.audio(), sitting.testSound(), alarm, dialogue);
      notes.talk =
          dialogue.attempt(
              () -> {
                dialogue.awaitEnter("Take a usual seat, with the microphone where it will stay.");
                float[] talk = room.talk(talkSeconds);
                return TalkLevel.of(Take.of("the talk", talk).name(), talk);
              });
    }
    notes.talk.ifPresent(
        talk ->
            dialogue.say(
                "The talk is at %.1f dBFS, and the limit will be %.1f dBFS."
                    .formatted(talk.normalDbfs(), talk.limitDbfs())));
  }

  /** Whether any loudspeaker was found. */
  private boolean tryOutputs(Configuration config, FireAlarm alarm) {
    List<Integer> wired = outputs(config.audio());
    List<Integer> tried =
        dialogue.ask(
            "Which outputs of the card may have a loudspeaker?",
            words(wired.equals(List.of(1)) ? List.of(1, 2) : wired),
            RoomSteps::parseOutputs);
    LiveRoom room =
        new LiveRoom(config.audio().withOutputs(tried), sitting.testSound(), alarm, dialogue);
    Take background = room.background();
    List<String> names = new ArrayList<>();
    List<Integer> found = new ArrayList<>();
    List<BandLevels> heard = new ArrayList<>();
    for (int channel = 0; channel < tried.size(); channel++) {
      int output = tried.get(channel);
      String known =
          wired.contains(output) ? config.masker().loudspeaker(wired.indexOf(output)).name() : "";
      String name;
      Responses response;
      do {
        response = listenTo(room, background, channel, output);
        String unnamed = response.hears(0) ? "loudspeaker " + (names.size() + 1) : "none";
        name = askName(known.isEmpty() ? unnamed : known, names);
      } while (name.equalsIgnoreCase("again"));
      if (!name.equalsIgnoreCase("none")) {
        names.add(name);
        found.add(output);
        heard.add(response.loudspeakers().get(0));
      }
    }
    if (!found.isEmpty()) {
      keep(names, found, new Responses(background.backgroundLevels(), heard));
    }
    return !found.isEmpty();
  }

  private Responses listenTo(LiveRoom room, Take background, int channel, int output) {
    SpotMeter meter = SpotMeter.overBackground(background);
    meter.addLoudspeaker(dialogue.attempt(() -> room.loudspeaker(channel, "output " + output)));
    Responses response = meter.responses(0);
    dialogue.say(
        response.hears(0)
            ? "The microphone hears it %.0f dB over the background."
                .formatted(response.overBackgroundDb(0))
            : "The microphone does not hear it.");
    return response;
  }

  private String askName(String usual, List<String> taken) {
    return dialogue.ask(
        "Its name (such as door), none if nothing played, or again to repeat?",
        usual,
        answer -> Fields.name(answer, taken));
  }

  private void keep(List<String> names, List<Integer> outputs, Responses inRoom) {
    notes.loudspeakers.clear();
    notes.loudspeakers.addAll(names);
    notes.inRoom = Optional.of(inRoom);
    notes.chosen.put("audio.loudspeakers", String.valueOf(names.size()));
    notes.chosen.put(
        "audio.outputs", outputs.equals(first(outputs.size())) ? "auto" : outputs.toString());
  }

  private static List<Integer> outputs(CardSettings cards) {
    return cards.outputs().isEmpty() ? first(cards.loudspeakers()) : cards.outputs();
  }

  private static List<Integer> first(int count) {
    return IntStream.rangeClosed(1, count).boxed().toList();
  }

  private static String words(List<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  private static List<Integer> parseOutputs(String answer) {
    List<Integer> numbers =
        Arrays.stream(answer.split("[\\s,]+"))
            .map(word -> word.matches("\\d{1,2}") ? Integer.parseInt(word) : 0)
            .distinct()
            .toList();
    if (numbers.isEmpty()
        || numbers.size() > CardSettings.MAX_LOUDSPEAKERS
        || numbers.stream().anyMatch(number -> number < 1 || number > CardSettings.MAX_CHANNELS)) {
      throw new BadInputException(
          "answer with up to %d outputs, counted from 1, such as 1 2 3 4"
              .formatted(CardSettings.MAX_LOUDSPEAKERS));
    }
    return numbers;
  }
}
