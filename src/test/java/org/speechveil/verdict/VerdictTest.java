package org.speechveil.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.echo.PathStatus.Proof;
import org.speechveil.gate.Mode;
import org.speechveil.verdict.Evidence.Sound;

class VerdictTest {
  @ParameterizedTest
  @CsvSource({
    "AUTO, UP,       PRESENT,     PROTECTED,  true,  false",
    "AUTO, DOWN,     PRESENT,     LISTENING,  false, false",
    "AUTO, UP,       RECENT,      LISTENING,  false, false",
    "ON,   UP,       RECENT,      UNVERIFIED, false, false",
    "ON,   UP,       AWAITED,     UNVERIFIED, false, false",
    "ON,   UP,       FAILED,      UNVERIFIED, false, false",
    "AUTO, UP,       NEVER_HEARD, UNVERIFIED, true,  false",
    "AUTO, DOWN,     NEVER_HEARD, UNVERIFIED, false, false",
    "AUTO, STARTING, PRESENT,     UNVERIFIED, false, false",
    "AUTO, STOPPED,  PRESENT,     DEGRADED,   false, true",
    "OFF,  DOWN,     PRESENT,     OFF,        false, false"
  })
  void theWorstLoudspeakerDecides(
      Mode mode, Sound sound, Proof second, Protection expected, boolean masking, boolean fault) {
    Verdict verdict =
        Verdict.of(new Evidence(mode, false, sound, List.of(Proof.PRESENT, second), Map.of()));
    assertThat(verdict.protection()).isEqualTo(expected);
    assertThat(verdict.maskingLamp()).isEqualTo(masking);
    assertThat(verdict.faultLamp()).isEqualTo(fault);
  }

  @Test
  void aFaultThatLeavesTheCoverWholeLightsBothLamps() {
    assertThat(with(false, Fault.harmless("unplugged")))
        .isEqualTo(new Verdict(Protection.PROTECTED, List.of(), true, true, 0));
  }

  @Test
  void aFaultThatLeaksIsTheReasonAndDatesTheLapse() {
    assertThat(with(false, new Fault("gone", true, 1500)))
        .isEqualTo(new Verdict(Protection.DEGRADED, List.of("part: gone"), false, true, 1500));
  }

  @Test
  void theAlarmWinsAndKeepsTheFaultLamp() {
    assertThat(with(true, Fault.leaking("gone")))
        .isEqualTo(new Verdict(Protection.ALARM, List.of(), false, true, 0));
  }

  private static Verdict with(boolean alarm, Fault fault) {
    return Verdict.of(
        new Evidence(Mode.ON, alarm, Sound.UP, List.of(Proof.PRESENT), Map.of("part", fault)));
  }
}
