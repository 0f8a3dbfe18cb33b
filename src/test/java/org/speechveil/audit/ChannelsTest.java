package org.speechveil.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.speechveil.audit.Recordings.CONFIDENTIAL;
import static org.speechveil.audit.Recordings.MASKER;
import static org.speechveil.audit.Recordings.SPEECH;
import static org.speechveil.audit.Recordings.audit;
import static org.speechveil.audit.Recordings.scene;
import static org.speechveil.audit.Recordings.take;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.enrol.Progress;
import org.speechveil.masker.MaskerSettings;

/** Recordings with more than one channel. */
class ChannelsTest {
  private static final float[] SECOND_MASKER = Recordings.masker(2);
  private static final float[] WEAK_MASKER = Sounds.amplified(SECOND_MASKER, -8);
  private static final float[] NO_SPEECH = new float[SPEECH.length];
  private static final float[] NO_MASKER = new float[MASKER.length];

  @Test
  void theWorstChannelIsReportedWhicheverItIs() {
    double alone = audit(SPEECH, WEAK_MASKER).maskerOn().articulation();
    Take speech = take("speech", SPEECH, SPEECH);
    Audit first = audit(speech, take("masker", WEAK_MASKER, MASKER), CONFIDENTIAL);
    Audit second = audit(speech, take("masker", MASKER, WEAK_MASKER), CONFIDENTIAL);

    assertThat(first.passes() || second.passes()).isFalse();
    assertThat(first.maskerOn().articulation()).isCloseTo(alone, within(0.001));
    assertThat(second.maskerOn().articulation()).isCloseTo(alone, within(0.001));
    assertThat(second.text()).contains("the bands are channel 2's");
    assertThat(second.json()).contains("\"worstChannel\" : 2");
  }

  @Test
  void calibrateCoversTheWorstChannel() {
    double alone = level(take("speech", SPEECH), take("masker", WEAK_MASKER));

    assertThat(level(take("speech", SPEECH, SPEECH), take("masker", MASKER, WEAK_MASKER)))
        .isCloseTo(alone, within(0.1));
  }

  @Test
  void anInputWithNoMicrophoneIsLeftOutButOneWithoutTheMaskerIsNot() {
    Audit unused =
        audit(take("speech", NO_SPEECH, SPEECH), take("masker", NO_MASKER, MASKER), CONFIDENTIAL);

    assertThat(unused.passes()).isTrue();
    assertThat(unused.text()).contains("Channel 1 holds no sound");
    assertThatThrownBy(() -> scene(take("s", SPEECH, SPEECH), take("m", MASKER, NO_MASKER)))
        .hasMessageStartingWith("m, channel 2: too close to the background");
  }

  @Test
  void aMonoRecordingIsHeldAgainstEachChannelAndOtherMixturesAreRefused() {
    Audit mixed = audit(take("s", SPEECH), take("m", MASKER, WEAK_MASKER), CONFIDENTIAL);

    assertThat(mixed.passes()).isFalse();
    assertThat(mixed.twoMicrophones()).isEmpty();
    assertThatThrownBy(() -> scene(take("s", SPEECH, SPEECH), take("m", MASKER, MASKER, MASKER)))
        .hasMessageStartingWith("s: 2 channels, but another recording has 3");
  }

  @Test
  void twoMicrophonesCancelOneLoudspeaker() {
    Scene scene =
        scene(
            take("speech", heard(SPEECH, 1), heard(SPEECH, 2)),
            take("masker", heard(MASKER, 3), heard(MASKER, 4)));
    Audit plain = judged(scene, false);
    TwoMicrophones two = plain.twoMicrophones().orElseThrow();

    assertThat(two.maskerRemovedDb()).isGreaterThan(15);
    assertThat(two.grade().privacyClass()).isEqualTo(PrivacyClass.POOR);
    assertThat(plain.passes()).isTrue();
    assertThat(plain.text()).contains("add a loudspeaker");
    assertThat(plain.json()).contains("\"twoMicrophones\"", "\"maskerRemovedDb\"");
    assertThat(judged(scene, true).passes()).isFalse();
  }

  @Test
  void twoMicrophonesDoNotCancelTwoLoudspeakers() {
    Take speech = take("speech", heard(SPEECH, 1), heard(SPEECH, 2));
    Take masker =
        take(
            "masker",
            Sounds.mix(heard(MASKER, 3), heard(SECOND_MASKER, 5)),
            Sounds.mix(heard(MASKER, 4), heard(SECOND_MASKER, 6)));
    TwoMicrophones two = scene(speech, masker).twoMicrophones.orElseThrow();

    assertThat(two.maskerRemovedDb()).isLessThan(TwoMicrophones.ONE_SOURCE_DB);
    assertThat(two.grade().privacyIndex()).isGreaterThan(85);
  }

  @Test
  void oneMicrophoneOnBothChannelsIsNotTakenForTwo() {
    Audit audit = audit(take("s", SPEECH, SPEECH), take("m", MASKER, MASKER), CONFIDENTIAL);

    assertThat(audit.twoMicrophones()).isEmpty();
    assertThat(audit.text()).contains("a listener with two was not tried");
  }

  private static Audit judged(Scene scene, boolean againstTwo) {
    return new Audit(
        scene,
        List.of(CONFIDENTIAL),
        againstTwo,
        Optional.empty(),
        Progress.silent(),
        Optional.empty(),
        Optional.empty());
  }

  private static float[] heard(float[] sound, int path) {
    return Convolver.convolve(sound, Room.response(0.3, 3, CryptoRandom.fromSeed(path)));
  }

  private static double level(Take speech, Take masker) {
    Survey survey =
        Survey.ofRecordings(MaskerSettings.DEFAULT, -26, speech, masker, Optional.empty());
    return new Calibration(survey, CONFIDENTIAL).levelDbfs();
  }
}
