package org.speechveil.enrol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextAlignerTest {
  private static final int COUNT = 5;
  private static final List<String> TEXT = Readings.text(COUNT);
  private static final float[] DRY = Readings.samples(COUNT);
  private static final float[] IN_AN_OFFICE = inARoom(0.6);

  @Test
  void everySentenceOfAWrappedTextIsFoundInAnOffice() {
    List<String> sentences = SentenceSplitter.split(Readings.wrapped(String.join(" ", TEXT), 72));
    RoomReading reading = RoomReading.of(sentences, "ru", IN_AN_OFFICE);
    assertThat(reading.messages()).isEmpty();
    assertThat(reading.found()).hasSize(COUNT);
  }

  @Test
  void aSentenceOfOneWordIsFoundWithItsNeighbour() {
    List<String> sentences = new ArrayList<>(TEXT);
    sentences.set(1, TEXT.get(1).replace(" улицу.", ""));
    sentences.add(2, "Улицу.");
    assertThat(RoomReading.of(sentences, "ru", IN_AN_OFFICE).kept()).isEqualTo(COUNT + 1);
  }

  @Test
  void anotherTextIsBlamedOnTheTextAndNotOnTheOffice() {
    List<String> other = Readings.text(2 * COUNT).subList(COUNT, 2 * COUNT);
    RoomReading reading = RoomReading.of(other, "ru", IN_AN_OFFICE);
    assertThat(reading.found()).isEmpty();
    assertThat(reading.messages())
        .singleElement()
        .asString()
        .contains("check the text", "enrol with no text")
        .doesNotContain("reverberation");
  }

  @Test
  void aCorrectReadingInACathedralIsBlamedOnTheRoom() {
    assertThat(RoomReading.of(TEXT, "ru", inARoom(8)).messages())
        .last()
        .asString()
        .contains("reverberation", "enrol with no text")
        .doesNotContain("check the text");
  }

  @Test
  void sentencesInAnotherOrderAreBlamedOnTheOrder() {
    List<String> backwards = new ArrayList<>(TEXT);
    Collections.reverse(backwards);
    assertThat(RoomReading.of(backwards, "ru", DRY).messages())
        .last()
        .asString()
        .contains("another order");
  }

  @Test
  void theReverberationIsReadFromTheSpeech() {
    assertThat(new Acoustics(Features.bandPowers(DRY)).reverbSeconds()).isLessThan(0.25);
    assertThat(new Acoustics(Features.bandPowers(IN_AN_OFFICE)).reverbSeconds())
        .isCloseTo(0.6, withinPercentage(25));
  }

  private static float[] inARoom(double reverbSeconds) {
    return RoomReading.heard(DRY, RoomReading.simulatedRoom(reverbSeconds), 20);
  }
}
