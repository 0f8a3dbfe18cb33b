package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.speechveil.audio.CardSettings;
import org.speechveil.audio.CardSettings.InputChannel;
import org.speechveil.testing.FakeCard;

class OpeningOrderTest {
  private final CardSettings settings =
      new CardSettings("Order", InputChannel.MONO, "Order", 1, 16_000, 60);
  private final OpeningOrder order = new OpeningOrder();

  @Test
  void theInputWaitsForTheOutputAtStartAndAfterAReplug() {
    try (FakeCard card = new FakeCard("Order")) {
      for (int number = 1; number <= 2; number++) {
        card.plugIn(number);
        CompletableFuture<Void> input =
            CompletableFuture.runAsync(() -> order.openInput(settings).close());
        DeviceThread.await(input::isDone, 200);
        order.openOutput(settings).close();
        input.join();
        card.unplug();
        DeviceThread.await(() -> false, 20);
      }
      assertThat(card.opened()).containsExactly("output", "input", "output", "input");
    }
  }

  @Test
  void anOutputThatHangsDoesNotKeepTheInputClosed() {
    try (FakeCard card = new FakeCard("Order").plugIn(1)) {
      card.hangNextOutputOpen();
      Device.inBackground(() -> order.openOutput(settings).close());
      order.openInput(settings).close();
      assertThat(card.opened()).containsExactly("input");
    }
  }
}
