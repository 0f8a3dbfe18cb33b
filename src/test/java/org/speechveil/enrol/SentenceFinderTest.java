package org.speechveil.enrol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** On made-up rows, in a reading so blurred that no sentence alone is sure. */
class SentenceFinderTest {
  private static final int SENTENCES = 10;
  private static final int ROWS = 100;
  private static final int FEATURES = 64;
  private static final double LIKENESS = 0.17;

  private final Random random = new Random(1);
  private final float[][] script = rows(SENTENCES * ROWS);

  @Test
  void nearlyAllTheSentencesInOrderAreBelieved() {
    List<SentenceFinder.Match> matches = find(SENTENCES);
    assertThat(matches).hasSize(SENTENCES).noneMatch(SentenceFinder.Match::sure);
    assertThat(matches).allMatch(match -> Math.abs(match.fromRow() - match.sentence() * ROWS) < 25);
  }

  @Test
  void halfOfThemCouldBeChance() {
    assertThat(find(SENTENCES / 2)).isEmpty();
  }

  private List<SentenceFinder.Match> find(int sentencesRead) {
    float[][] reading = rows(script.length);
    for (int row = 0; row < sentencesRead * ROWS; row++) {
      for (int feature = 0; feature < FEATURES; feature++) {
        reading[row][feature] += (float) (LIKENESS * script[row][feature]);
      }
    }
    SentenceFinder finder = new SentenceFinder(reading);
    for (int from = 0; from < script.length; from += ROWS) {
      finder.add(Stream.of(script).skip(from).limit(ROWS).toArray(float[][]::new));
    }
    return finder.matches();
  }

  private float[][] rows(int count) {
    float[][] rows = new float[count][FEATURES];
    for (float[] row : rows) {
      for (int feature = 0; feature < FEATURES; feature++) {
        row[feature] = (float) (random.nextGaussian() / Math.sqrt(FEATURES));
      }
    }
    return rows;
  }
}
