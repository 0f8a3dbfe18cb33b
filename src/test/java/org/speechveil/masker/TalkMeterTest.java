package org.speechveil.masker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.speechveil.dsp.Frames;
import org.speechveil.testing.Allocation;

class TalkMeterTest {
  private TalkMeter meter = new TalkMeter(new FollowerSettings(-30, 0, -26));
  private double boostDb;

  @Test
  void talkThatStaysOverTheLimitIsToldWithinThreeSeconds() {
    assertThat(talk(20, -27)).isZero();
    assertThat(talk(3, -20)).isCloseTo(6, within(0.01));
  }

  @Test
  void itClearsSoonAfterTheVoicesDropOrStop() {
    talk(10, -20);
    talk(4.1, -30);
    assertThat(meter.excessDb()).isZero();
    talk(10, -20);
    pause(4.1);
    assertThat(meter.excessDb()).isZero();
    assertThat(talk(10, -30)).as("a soft talker after the pause").isZero();
  }

  @Test
  void coughsAndSingleLoudWordsDoNotCount() {
    for (int round = 0; round < 20; round++) {
      assertThat(talk(5.3, -30) + talk(0.8, -3)).isZero();
    }
    for (int round = 0; round < 20; round++) {
      assertThat(pause(30) + talk(1, -3)).isZero();
    }
  }

  @Test
  void shortLoudTurnsAddUp() {
    assertThat(talk(1.5, -20) + pause(8) + talk(1.5, -32)).isZero();
    assertThat(talk(1.5, -20)).isCloseTo(6, within(0.01));
  }

  @Test
  void theBoostRaisesTheLimit() {
    boostDb = 4;
    assertThat(talk(10, -23)).isZero();
    assertThat(talk(10, -20)).isCloseTo(2, within(0.01));
  }

  @Test
  void aBadLevelLeavesItWorking() {
    assertThat(talk(5, Double.NaN) + talk(0.01, Double.POSITIVE_INFINITY)).isZero();
    assertThat(talk(5, -20)).isCloseTo(6, within(0.01));
  }

  @Test
  void withNoLimitItOnlyReads() {
    meter = new TalkMeter(FollowerSettings.DEFAULT);
    assertThat(talk(10, -3)).isZero();
    assertThat(meter.sustainedDbfs()).isCloseTo(-3, within(0.01));
  }

  @Test
  void itAllocatesNothing() {
    assertThat(Allocation.bytesOnceWarm(1000, () -> meter.accept(true, -20, 0))).isZero();
  }

  private double talk(double seconds, double dbfs) {
    return greatestExcessDb(seconds, true, dbfs);
  }

  private double pause(double seconds) {
    return greatestExcessDb(seconds, false, -70);
  }

  private double greatestExcessDb(double seconds, boolean speech, double dbfs) {
    double greatest = 0;
    for (int frame = 0; frame < Frames.ofMillis(1000 * seconds); frame++) {
      meter.accept(speech, dbfs, boostDb);
      greatest = Math.max(greatest, meter.excessDb());
    }
    return greatest;
  }
}
