package org.speechveil.panel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LivenessTest {
  private final Liveness liveness = new Liveness();

  @Test
  void aPanelThatNeverSpeaksIsDeadUntilItDoes() {
    assertThat(liveness.dead(false, 0)).isFalse();
    assertThat(liveness.dead(false, 4100)).isTrue();
    assertThat(liveness.dead(true, 4200)).isFalse();
  }

  @Test
  void aPanelThatStopsRepeatingItsAlarmLineIsDead() {
    for (int second = 0; second < 3; second++) {
      liveness.reported(false, 1000 * second);
    }
    assertThat(liveness.dead(true, 5900)).isFalse();
    assertThat(liveness.dead(true, 6100)).isTrue();
    liveness.reported(false, 7000);
    assertThat(liveness.dead(true, 7000)).isFalse();
  }

  @Test
  void aPanelThatReportsOnlyChangesMayStaySilent() {
    for (int second = 0; second < 5; second++) {
      liveness.reported(second % 2 == 1, 1000 * second);
    }
    assertThat(liveness.dead(true, 60_000)).isFalse();
  }
}
