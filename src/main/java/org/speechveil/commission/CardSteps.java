package org.speechveil.commission;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.speechveil.audio.CardSettings;
import org.speechveil.audio.Microphone;
import org.speechveil.audio.SoundCard;
import org.speechveil.dsp.Frames;
import org.speechveil.io.BadInputException;
import org.speechveil.service.ConfigSource;

/** Picks the sound cards, and sets the microphone's gain on a live meter. */
final class CardSteps {
  private static final int FRAMES_BETWEEN_DRAWINGS = Frames.ofMillis(200);

  private final Sitting sitting;
  private final Dialogue dialogue;

  CardSteps(Sitting sitting, Dialogue dialogue) {
    this.sitting = sitting;
    this.dialogue = dialogue;
  }

  void pickCards() {
    CardSettings now = sitting.config().audio();
    String input = pick("the microphone", now.input(), SoundCard::captures);
    sitting.notes().chosen.put("audio.input", ConfigSource.quoted(input));
    sitting.notes().chosen.put("audio.input-channel", askInput(dialogue, now));
    // One card for both is best, since they then share a clock.
    String usual = now.output().equals(SoundCard.DEFAULT) ? input : now.output();
    String output = pick("the loudspeakers", usual, SoundCard::plays);
    sitting.notes().chosen.put("audio.output", ConfigSource.quoted(output));
    String result = "microphone on %s, loudspeakers on %s".formatted(input, output);
    sitting.notes().note(new Finding("Sound cards", result, false));
  }

  void setGain() {
    dialogue.say(
        "Put the microphone where it will stay. Talk from the nearest seat, as loudly as people"
            + " will, and turn the card's gain until the meter says \"good\". Then press Enter.");
    GainMeter meter;
    do {
      meter = dialogue.attempt(this::runMeter).orElseThrow(Dialogue.Stopped::new);
    } while (!meter.isGood()
        && dialogue.confirm(
            "The meter says \"" + meter.advice() + "\". Set the gain again?", true));
    String result = "talk peaked at %.0f dBFS (%s)".formatted(meter.peakDbfs(), meter.advice());
    sitting.notes().note(new Finding("Microphone's gain", result, meter.clips()));
  }

  /** The name of a card that is free for a use. */
  String pick(String use, String usual, Predicate<SoundCard> fits) {
    List<SoundCard> cards =
        dialogue.attempt(() -> free(use, fits)).orElseThrow(Dialogue.Stopped::new);
    for (int index = 0; index < cards.size(); index++) {
      SoundCard card = cards.get(index);
      dialogue.show("  %d  %s: %s".formatted(index + 1, card.name(), card.description()));
    }
    OptionalInt present =
        IntStream.range(0, cards.size())
            .filter(index -> cards.get(index).name().equalsIgnoreCase(usual))
            .findFirst();
    int number =
        dialogue.askNumber("Which card has " + use + "?", present.orElse(0) + 1, cards.size());
    return cards.get(number - 1).name();
  }

  /** A value for {@code audio.input-channel}. */
  static String askInput(Dialogue dialogue, CardSettings now) {
    String usual =
        now.inputNumber().isPresent()
            ? String.valueOf(now.inputNumber().getAsInt())
            : switch (now.inputChannel()) {
              case MONO -> "mono";
              case LEFT -> "left";
              case RIGHT -> "right";
            };
    return dialogue.ask(
        "Which input: its number, or mono for the one with a signal?",
        usual,
        answer -> {
          if (!answer.matches("(?i)mono|left|right")
              && !(answer.matches("[1-9]\\d?")
                  && Integer.parseInt(answer) <= CardSettings.MAX_CHANNELS)) {
            throw new BadInputException("answer mono, left, right, or an input's number from 1");
          }
          return answer;
        });
  }

  private GainMeter runMeter() {
    GainMeter meter = new GainMeter();
    float[] frame = new float[Frames.SIZE];
    try (Microphone microphone = new Microphone(sitting.config().audio())) {
      do {
        // Drawn before the wait, so that nothing follows the echo of Enter.
        dialogue.overwrite(meter.line());
        for (int count = 0; count < FRAMES_BETWEEN_DRAWINGS; count++) {
          microphone.read(frame);
          meter.accept(frame);
        }
      } while (!dialogue.hasLine());
    }
    dialogue.takeLine();
    return meter;
  }

  private static List<SoundCard> free(String use, Predicate<SoundCard> fits) {
    List<SoundCard> cards = SoundCard.all().stream().filter(fits).toList();
    if (cards.isEmpty()) {
      throw new BadInputException(
          "no sound card is free for %s; plug one in, and see that this user is in the group audio"
              .formatted(use));
    }
    return cards;
  }
}
