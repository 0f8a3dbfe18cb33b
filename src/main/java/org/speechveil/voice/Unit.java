package org.speechveil.voice;

import java.util.OptionalDouble;
import org.speechveil.dsp.Frames;

/** One take of an allophone, an affix or a syllable, with a transition at each end. Immutable. */
public final class Unit {
  /** The name of every unit that was cut without a text. */
  public static final String SYLLABLE = "syllable";

  /** Starts the name of a suffix or ending, which goes on with its spelling. */
  public static final String AFFIX = "-";

  /** The shortest unit, in samples. */
  public static final int MIN_SAMPLES = Frames.SIZE;

  /** The longest unit, in samples. */
  public static final int MAX_SAMPLES = Frames.RATE;

  private static final int FULL_SCALE = 32_768;

  /**
   * What a base's index says of a take.
   *
   * @param lead samples of transition from the sound before
   * @param tail samples of transition to the sound after
   * @param pitchHz 0 if the unit has no voice
   * @param similarityBefore Rafałko's L for the voiced borders as they were cut
   * @param similarityAfter the same once they were corrected
   */
  public record Entry(
      String name,
      int lead,
      int tail,
      double pitchHz,
      OptionalDouble similarityBefore,
      OptionalDouble similarityAfter) {}

  private final Entry entry;
  private final short[] samples;
  private final double power;

  /** Keeps a 16-bit copy of {@code length} samples. */
  public Unit(Entry entry, float[] audio, int start, int length) {
    this(entry, quantised(audio, start, length));
  }

  /** Keeps the array itself. */
  Unit(Entry entry, short[] samples) {
    this.entry = entry;
    this.samples = samples;
    long sum = 0;
    for (short sample : samples) {
      sum += (long) sample * sample;
    }
    power = (double) sum / samples.length / FULL_SCALE / FULL_SCALE;
  }

  private static short[] quantised(float[] audio, int start, int length) {
    short[] samples = new short[length];
    for (int i = 0; i < length; i++) {
      int value = (int) (audio[start + i] * FULL_SCALE);
      samples[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value));
    }
    return samples;
  }

  public Entry entry() {
    return entry;
  }

  /** The length in samples, with both transitions. */
  public int length() {
    return samples.length;
  }

  /** The mean square, for a full scale of 1. */
  public double power() {
    return power;
  }

  void copyTo(float[] audio, int start) {
    for (int i = 0; i < samples.length; i++) {
      audio[start + i] = samples[i] * (1f / FULL_SCALE);
    }
  }
}
