package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.testing.Await;

class DeviceThreadTest {
  private final CompletableFuture<Void> driverAnswers = new CompletableFuture<>();
  private final AtomicInteger opens = new AtomicInteger();
  private final AtomicInteger closes = new AtomicInteger();
  private final AtomicBoolean hanging = new AtomicBoolean();
  private long nowMillis = DeviceThread.nowMillis();

  @Test
  void anErrorIsReportedAndTheDeviceIsTriedAgain() {
    AtomicBoolean failing = new AtomicBoolean(true);
    DeviceThread thread =
        new DeviceThread(
            Part.OUTPUT,
            () -> {
              if (failing.get()) {
                throw new OutOfMemoryError("Java heap space");
              }
              return new Card("");
            });
    thread.start();
    Await.until(thread::settled);
    assertThat(thread.problem().orElseThrow()).contains("OutOfMemoryError: Java heap space");
    failing.set(false);
    Await.until(thread::working);
    thread.stop();
  }

  @ParameterizedTest
  @ValueSource(strings = {"open", "step", "close"})
  void aCallThatNeverReturnsIsLeftBehind(String call) {
    DeviceThread thread = startHangingIn(call);
    look(thread, 62, 50);
    Await.until(thread::working);
    assertThat(thread.hung()).isFalse();

    driverAnswers.complete(null);
    Await.until(() -> closes.get() == 1);
    assertThat(thread.problem()).isEmpty();
    assertThat(opens).hasValue(2);
    thread.stop();
  }

  @Test
  void aPauseOfTheWholeProcessIsNotBlamedOnTheCard() {
    DeviceThread thread = startHangingIn("step");
    look(thread, 3, 10_000);
    driverAnswers.complete(null);
    Await.until(thread::working);
    assertThat(opens).hasValue(1);
    thread.stop();
  }

  private DeviceThread startHangingIn(String call) {
    DeviceThread thread =
        new DeviceThread(Part.OUTPUT, () -> new Card(opens.incrementAndGet() == 1 ? call : ""));
    thread.start();
    Await.until(hanging::get);
    return thread;
  }

  private void look(DeviceThread thread, int times, int everyMillis) {
    for (int i = 0; i < times; i++) {
      nowMillis += everyMillis;
      thread.rescue(nowMillis);
    }
  }

  private final class Card implements Device {
    private final String hangingCall;

    Card(String hangingCall) {
      this.hangingCall = hangingCall;
      enter("open");
    }

    @Override
    public boolean step() {
      enter("step");
      if (hangingCall.equals("close")) {
        throw new IllegalStateException("the card has gone");
      }
      DeviceThread.pause(10);
      return true;
    }

    @Override
    public void close() {
      enter("close");
      closes.incrementAndGet();
    }

    private void enter(String call) {
      if (call.equals(hangingCall)) {
        hanging.set(true);
        driverAnswers.join();
      }
    }
  }
}
