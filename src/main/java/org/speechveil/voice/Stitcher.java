package org.speechveil.voice;

import java.util.Arrays;
import org.speechveil.dsp.Frames;

/**
 * Lays units end to end with their transitions overlapped, one fading out as the next fades in
 * along a cubic spline (Seitkulov et al. 2018, §2). Pitch is changed by resampling, and length by
 * dropping or repeating whole pitch periods in a unit's steady middle. Allocates nothing.
 */
final class Stitcher {
  /** The lowest factor on the pitch that there is room for. */
  static final double MIN_STEP = 0.4;

  private static final int UNVOICED_PERIOD = 80;
  private static final int FRACTION_BITS = 16;

  /** The unit in hand, after one sample of zero and before two, for the interpolator to read. */
  private final float[] source;

  private final float[] ahead;
  private int read;

  /** Where the next unit starts. Everything before it is final. */
  private int cursor;

  /** Where the last unit's tail ends. */
  private int end;

  Stitcher(int longestUnit) {
    source = new float[longestUnit + 3];
    // A tail that is still sounding, then a unit with half of it repeated, both played slowly.
    ahead = new float[(int) (2 * longestUnit / MIN_STEP) + 2 * Frames.SIZE];
  }

  /** Whether {@link #take} has a frame to give. */
  boolean hasFrame() {
    return cursor - read >= Frames.SIZE;
  }

  void take(float[] frame) {
    System.arraycopy(ahead, read, frame, 0, Frames.SIZE);
    read += Frames.SIZE;
  }

  /** Adds a frame in which nothing new starts. Call only while there is no frame to take. */
  void rest() {
    discardTaken();
    cursor += Frames.SIZE;
    end = Math.max(end, cursor);
  }

  /**
   * Adds a unit. Call only while there is no frame to take.
   *
   * @param step the factor on its pitch
   * @param speed the factor on its tempo
   */
  void add(Unit unit, double step, double speed, float gain) {
    discardTaken();
    int length = unit.length();
    unit.copyTo(source, 1);
    source[length + 1] = 0;
    source[length + 2] = 0;
    int lead = unit.entry().lead();
    int tail = unit.entry().tail();
    double pitchHz = unit.entry().pitchHz();
    double period = pitchHz > 0 ? Frames.RATE / pitchHz : UNVOICED_PERIOD;
    int splice = (int) period;
    int steady = length - lead - tail - splice;
    long room = (long) (Math.max(0, Math.min(steady, length / 2)) / period);
    long periods = Math.round((length - tail) * (1 - step / speed) / period);
    int jump = (int) (Math.max(-room, Math.min(room, periods)) * period);
    if (jump == 0) {
      addPiece(0, length, lead, tail, step, gain);
    } else {
      int cut = lead + (steady - jump) / 2;
      addPiece(0, cut + splice, lead, splice, step, gain);
      addPiece(cut + jump, length, splice, tail, step, gain);
    }
  }

  /** Adds samples that have their length already, as {@link ToneShaper} makes them. */
  void add(float[] samples, int length, int lead, int tail, double step, float gain) {
    discardTaken();
    System.arraycopy(samples, 0, source, 1, length);
    source[length + 1] = 0;
    source[length + 2] = 0;
    addPiece(0, length, lead, tail, step, gain);
  }

  private void addPiece(int from, int to, int fadeIn, int fadeOut, double step, float gain) {
    int count = (int) ((to - from) / step);
    int rise = (int) (fadeIn / step);
    int fall = Math.min((int) (fadeOut / step), count - rise);
    int stride = (int) (step * (1 << FRACTION_BITS));
    int start = from << FRACTION_BITS;
    for (int i = 0; i < rise; i++) {
      ahead[cursor + i] += gain * spline((i + 0.5f) / rise) * sample(start + i * stride);
    }
    for (int i = rise; i < count - fall; i++) {
      ahead[cursor + i] += gain * sample(start + i * stride);
    }
    for (int i = count - fall; i < count; i++) {
      ahead[cursor + i] += gain * spline((count - i - 0.5f) / fall) * sample(start + i * stride);
    }
    end = Math.max(end, cursor + count);
    cursor += count - fall;
  }

  /** Catmull-Rom interpolation; a straight line would dull the fricatives. */
  private float sample(int position) {
    int index = position >>> FRACTION_BITS;
    float t = (position & ((1 << FRACTION_BITS) - 1)) * (1f / (1 << FRACTION_BITS));
    float before = source[index];
    float here = source[index + 1];
    float next = source[index + 2];
    float after = source[index + 3];
    float cubic = 3 * (here - next) + after - before;
    float square = before + next - 2 * here - cubic;
    return here + 0.5f * t * (next - before + t * (square + t * cubic));
  }

  /** Rises from 0 to 1 with level ends. It and its mirror image add to 1. */
  static float spline(float x) {
    return x * x * (3 - 2 * x);
  }

  private void discardTaken() {
    System.arraycopy(ahead, read, ahead, 0, end - read);
    Arrays.fill(ahead, end - read, end, 0);
    cursor -= read;
    end -= read;
    read = 0;
  }
}
