package org.speechveil.audit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.io.BadInputException;

/**
 * One channel of a {@link Take}. Each way of using it refuses what would make the measurement
 * flatter the room: too little sound, or sound that the background could account for.
 */
final class Track {
  /** The least that a sound must stand over the background, as in ISO 16283-1. */
  static final double MIN_OVER_BACKGROUND_DB = 6;

  /** Under this there is only the rounding of the samples. */
  private static final double SILENCE_DB = -110;

  /** Recordings are sorted into speech and pauses in blocks of 200 ms. */
  private static final int BLOCK = Frames.RATE / 5;

  /** Speech this far under its loud blocks is a pause, which must not dilute its level. */
  private static final double SPEECH_RANGE_DB = 20;

  /** A steady sound's blocks lie within this of their median. */
  private static final double STEADY_DB = 6;

  private static final double MIN_STEADY_SHARE = 0.9;

  final String name;
  final float[] samples;

  private final double[] blocksDba;
  private final boolean silent;

  Track(String name, float[] samples) {
    this.name = name;
    this.samples = samples;
    float[] weighted = BandLevels.aWeighted(samples);
    blocksDba = new double[samples.length / BLOCK];
    Arrays.setAll(blocksDba, i -> Levels.db(Levels.power(weighted, i * BLOCK, (i + 1) * BLOCK)));
    silent = BandLevels.measure(samples).totalA() < SILENCE_DB;
  }

  boolean isSilent() {
    return silent;
  }

  /** The level of the loud blocks, in dB(A) from full scale. */
  double loudDba() {
    return percentile(0.95);
  }

  double medianDba() {
    return percentile(0.5);
  }

  /** The quietest moments, which in a recording of speech are the background. */
  float[] pauses() {
    requireSound();
    return pausesOf(samples);
  }

  /** The same moments of a sound that runs beside this one. */
  float[] pausesOf(float[] aligned) {
    double quietDb = percentile(0.05);
    return blocks(aligned, level -> level <= quietDb);
  }

  /** A sound that runs beside this one, less this one's pauses. */
  float[] loudPartsOf(float[] aligned) {
    double leastDb = loudDba() - SPEECH_RANGE_DB;
    return blocks(aligned, level -> level > leastDb);
  }

  /** The recording as a background, less any passing noise. */
  float[] background() {
    requireSound();
    return backgroundOf(samples);
  }

  /** The same moments of a sound that runs beside this one. */
  float[] backgroundOf(float[] aligned) {
    double mostDb = medianDba() + STEADY_DB / 2;
    return blocks(aligned, level -> level <= mostDb);
  }

  /** The speech, less its pauses. */
  float[] speech(BandLevels background) {
    double leastDb = Math.max(loudDba() - SPEECH_RANGE_DB, background.totalA() + 3);
    float[] spoken = blocks(samples, level -> level > leastDb);
    requireOver(background, spoken, "talk louder, wait for quiet, or use a test signal");
    if (spoken.length < Take.MIN_SECONDS * Frames.RATE) {
      throw refusal(
          "under " + Take.MIN_SECONDS + " s of speech stands out; record 20 s or more of it");
    }
    return spoken;
  }

  /** A test signal, less any knock that would add to its level. */
  float[] steady(BandLevels background) {
    float[] kept = masker(background);
    double medianDb = medianDba();
    long even = Arrays.stream(blocksDba).filter(db -> Math.abs(db - medianDb) <= STEADY_DB).count();
    if (even < MIN_STEADY_SHARE * blocksDba.length) {
      throw refusal("its level is not steady; record it alone, playing from start to end");
    }
    return kept;
  }

  /** A masker, less any knock but with its gaps. */
  float[] masker(BandLevels background) {
    float[] kept = withoutKnocks(samples);
    requireOver(background, kept, "check that it plays, turn it up, or wait for quiet");
    return kept;
  }

  /**
   * A sound that runs beside this one, less the moments of this one's knocks. Loud blocks that take
   * over a tenth of the time are no knocks: they stay, and the rest then counts as gaps.
   */
  float[] withoutKnocks(float[] aligned) {
    double medianDb = medianDba();
    double mostDb = medianDb + STEADY_DB;
    boolean rare = percentile(MIN_STEADY_SHARE) <= mostDb;
    return blocks(aligned, level -> !rare || level <= mostDb);
  }

  void requireSound() {
    if (silent) {
      throw refusal("silent; check the microphone, and turn off any noise suppression");
    }
  }

  private void requireOver(BandLevels background, float[] sound, String remedy) {
    requireSound();
    double overDb =
        sound.length == 0 ? 0 : BandLevels.measure(sound).totalA() - background.totalA();
    if (overDb < MIN_OVER_BACKGROUND_DB) {
      throw refusal(
          "too close to the background noise to measure (%.1f dB over it, %.0f needed); %s"
              .formatted(Math.max(0, overDb), MIN_OVER_BACKGROUND_DB, remedy));
    }
  }

  private double percentile(double share) {
    return Arrays.stream(blocksDba).sorted().toArray()[(int) (share * blocksDba.length)];
  }

  private float[] blocks(float[] sound, DoublePredicate wanted) {
    List<float[]> blocks =
        IntStream.range(0, blocksDba.length)
            .filter(block -> wanted.test(blocksDba[block]))
            .mapToObj(block -> Arrays.copyOfRange(sound, block * BLOCK, (block + 1) * BLOCK))
            .toList();
    return Sounds.join(blocks);
  }

  private BadInputException refusal(String problem) {
    return new BadInputException(name + ": " + problem);
  }
}
