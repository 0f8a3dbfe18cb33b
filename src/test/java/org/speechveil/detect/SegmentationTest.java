package org.speechveil.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.speechveil.detect.LabelledSpeech.Share;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Levels;
import org.speechveil.testing.Signals;

class SegmentationTest {
  /** Odd sentences, on which nothing was trained. */
  private static final List<LabelledSpeech> SPEECH =
      IntStream.range(0, 12).mapToObj(i -> LabelledSpeech.sentence(50 * i + 1)).toList();

  private static final float[] SENTENCE = SPEECH.get(0).samples();

  /** "Она", from the start of its first vowel to the middle of its last. */
  private static final float[] WORD = Signals.slice(SENTENCE, 0.46, 0.71);

  @Test
  void nucleiFallInVowels() {
    assertThat(score(Segmentation.BAND_PRODUCT, LabelledSpeech::f1)).isGreaterThan(0.87);
    assertThat(score(Segmentation.ENERGY_ZCR, LabelledSpeech::f1)).isGreaterThan(0.83);
  }

  @Test
  void nineInTenStartsAndEndsAreWithin50Milliseconds() {
    assertThat(score(Segmentation.ENDPOINTS, LabelledSpeech::startsFound)).isGreaterThan(0.9);
    assertThat(score(Segmentation.ENDPOINTS, LabelledSpeech::endsFound)).isGreaterThan(0.9);
  }

  @Test
  void classesAgreeWithTheLabelsOnFourFramesInFive() {
    assertThat(score(Segmentation.CLASSES, LabelledSpeech::classesAgreed)).isGreaterThan(0.8);
  }

  @Test
  void aWeakInitialFIsKept() {
    float[] track = Signals.add(room(), 1, WORD);
    Signals.add(track, 0.88, Signals.noise(2, 0.12, Levels.dbfs(WORD) - 40));
    assertThat(Segmentation.ENDPOINTS.of(track).get(0).start()).isCloseTo(0.88, within(0.02));
  }

  @Test
  void theBurstOfAFinalPlosiveIsKept() {
    float[] track = Signals.add(room(), 1, WORD);
    Signals.add(track, 1.37, Signals.noise(2, 0.05, Levels.dbfs(WORD) - 25));
    assertThat(Segmentation.ENDPOINTS.of(track))
        .singleElement()
        .satisfies(word -> assertThat(word.end()).isBetween(1.42, 1.48));
  }

  @Test
  void theBurstOfAFinalPlosiveIsASegmentOfItsOwnAfterItsClosure() {
    float[] track = Signals.add(room(), 1, WORD);
    assertThat(Segmentation.CLASSES_AND_ENDINGS.of(track))
        .extracting(Segment::name)
        .doesNotContain("QF");
    Signals.add(track, 1.37, Signals.noise(2, 0.05, Levels.dbfs(WORD) - 25));
    List<Segment> segments = Segmentation.CLASSES_AND_ENDINGS.of(track);
    List<Segment> ending = segments.subList(segments.size() - 3, segments.size());
    assertThat(ending).extracting(Segment::name).containsExactly("P", "QF", "P");
    assertThat(ending.get(1).start()).isCloseTo(1.37, within(0.025));
    assertThat(ending.get(1).end()).isCloseTo(1.42, within(0.035));
    assertThat(Segmentation.CLASSES.of(track)).extracting(Segment::name).doesNotContain("QF");
  }

  @Test
  void aFricativeGoesToTheSyllableAfterIt() {
    float[] vowel = Signals.slice(SENTENCE, 0.46, 0.55);
    float[] hiss = Signals.noise(2, 0.12, Levels.dbfs(vowel) - 15);
    Butterworth.highPass(4, 3000).process(hiss, hiss);
    float[] track = Signals.add(Signals.add(room(), 1, WORD), 1.25, hiss);
    Signals.add(track, 1.42, vowel);
    List<Segment> syllables = Segmentation.ENERGY_ZCR.of(track);
    assertThat(syllables.get(syllables.size() - 1).start()).isCloseTo(1.25, within(0.03));
  }

  @ParameterizedTest
  @EnumSource
  void silenceAndNoiseGiveNoSegments(Segmentation method) {
    float[] rumble = Signals.noise(3, 4, -10);
    Butterworth.lowPass(2, 300).process(rumble, rumble);
    float[] burst = Signals.add(new float[Signals.samples(6)], 2, Signals.noise(4, 3, -20));
    for (float[] sound : List.of(new float[0], new float[1], new float[48_000], rumble, burst)) {
      assertThat(method.of(sound)).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSofterTalkerWithAnOffsetGivesTheSameSegments(Segmentation method) {
    float[] softer = SENTENCE.clone();
    for (int i = 0; i < softer.length; i++) {
      softer[i] = softer[i] / 10 + 0.05f;
    }
    assertThat(method.of(softer)).isEqualTo(method.of(SENTENCE));
  }

  @Test
  void aRecordingMayBeginAndEndInMidSpeech() {
    assertThat(Segmentation.ENDPOINTS.of(Signals.slice(SENTENCE, 0.5, 2.5)))
        .extracting(Segment::start, Segment::end)
        .containsExactly(tuple(0.0, 2.0));
  }

  @Test
  void speechWithNoPauseIsOneUtteranceHoweverLong() {
    float[] track = new float[Signals.samples(70)];
    for (int at = 0; at < 70; at += 2) {
      Signals.add(track, at, Signals.slice(SENTENCE, 0.5, 2.5));
    }
    assertThat(Segmentation.ENDPOINTS.of(track)).hasSize(1);
  }

  @Test
  void classesFillTheRecordingWithNoTwoAlikeInARow() {
    List<Segment> classes = Segmentation.CLASSES.of(Arrays.copyOf(SENTENCE, Signals.samples(12)));
    assertThat(classes.get(0).start()).isZero();
    assertThat(classes.get(classes.size() - 1).end()).isEqualTo(12);
    for (int i = 1; i < classes.size(); i++) {
      assertThat(classes.get(i).start()).isEqualTo(classes.get(i - 1).end());
      assertThat(classes.get(i).name()).isNotEqualTo(classes.get(i - 1).name());
    }
  }

  private static float[] room() {
    return Signals.noise(1, 3, -80);
  }

  private static double score(
      Segmentation method, BiFunction<LabelledSpeech, List<Segment>, Share> measure) {
    return SPEECH.stream()
        .map(sentence -> measure.apply(sentence, method.of(sentence.samples())))
        .reduce(Share.NONE, Share::plus)
        .value();
  }
}
