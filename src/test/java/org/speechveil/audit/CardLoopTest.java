package org.speechveil.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.speechveil.audio.CardSettings;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.testing.FakeCard;
import org.speechveil.testing.Signals;

class CardLoopTest {
  private final FakeCard card = new FakeCard("Survey").withInputs(4).plugIn(7);
  private final CardSettings cards =
      new CardSettings("Survey", CardSettings.InputChannel.MONO, "Survey", 1, Frames.RATE, 60);

  @AfterEach
  void unplug() {
    card.close();
  }

  @Test
  void nothingStartsUnderAnAlarm() {
    assertThatThrownBy(() -> new CardLoop(cards, () -> true).playAndRecord(tone(1)))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("fire alarm");
    assertThat(card.played()).isEmpty();
  }

  @Test
  void anAlarmStopsTheVeryNextFrameAndThrowsAwayTheQueue() {
    int framesBefore = 50;
    CardLoop loop = new CardLoop(cards, () -> card.played().size() >= framesBefore);

    assertThatThrownBy(() -> loop.playAndRecord(tone(20))).hasMessageContaining("fire alarm");
    List<float[]> played = card.played();
    assertThat(Levels.dbfs(played.get(framesBefore - 1))).isGreaterThan(-25);
    assertThat(Levels.power(Sounds.join(played.subList(framesBefore, played.size())))).isZero();
    assertThat(card.flushes()).isEqualTo(1);
  }

  @Test
  void theChosenInputAndOutputAreUsed() {
    card.setInput(index -> index % 4 == 3 ? 8192 : 0);
    CardSettings mapped = cards.withInputNumber(4).withOutputs(List.of(2));

    float[] heard = new CardLoop(mapped, () -> false).playAndRecord(tone(0.3));

    assertThat(heard[heard.length - 1]).isBetween(0.24f, 0.26f);
    float[] played = Sounds.join(card.played());
    double[] powers = new double[2];
    for (int i = 0; i < played.length; i++) {
      powers[i % 2] += played[i] * played[i];
    }
    assertThat(powers[0]).isZero();
    assertThat(powers[1]).isPositive();
  }

  private static float[][] tone(double seconds) {
    return new float[][] {Signals.tone(500, seconds, -20)};
  }
}
