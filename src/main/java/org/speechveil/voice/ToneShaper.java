package org.speechveil.voice;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.speechveil.dsp.Frames;
import org.speechveil.language.ToneContour;
import org.speechveil.language.Word;

/**
 * Gives a voiced unit the pitch contour of its syllable's tone, by pitch-synchronous overlap-add:
 * the unit's periods are cut out with a window and laid down again at the spacing of the wanted
 * pitch. Resampling would be cheaper, but a falling tone spans nine semitones, and the formants
 * would slide with it. Allocates nothing.
 */
final class ToneShaper {
  /**
   * Level 3 is the announcer's median pitch, and the five levels span three quarters of an octave.
   */
  private static final double SEMITONES_PER_LEVEL = 2.25;

  private static final int MIDDLE_LEVEL = 3;

  /** From the vowel to the syllable's end: long enough to hear a contour, at a talking pace. */
  private static final int FULL_TONE_SAMPLES = Frames.RATE * 170 / 1000;

  private static final int SHORT_TONE_SAMPLES = Frames.RATE * 90 / 1000;

  /** A take further from the median pitch is often creaky, or was measured an octave out. */
  private static final double MAX_PITCH_RATIO = 1.4;

  private final Inventory inventory;
  private final PitchPeriods periods;
  private final float[] take;
  private final float[] shaped;
  private int length;
  private int lead;
  private int tail;

  /** Where the last period starts before the next unit does, so that the rhythm carries over. */
  private double firstPulse;

  ToneShaper(Inventory inventory) {
    this.inventory = inventory;
    periods = new PitchPeriods(inventory.longestUnit());
    take = new float[inventory.longestUnit()];
    shaped = new float[Math.max(take.length, 3 * FULL_TONE_SAMPLES)];
  }

  /** The most samples that a shaped unit has. */
  int capacity() {
    return shaped.length;
  }

  /** The drawn take, or the next whose pitch is near enough to the median to bear any tone. */
  Unit firstFit(List<Unit> takes, int drawn) {
    for (int i = 0; i < takes.size(); i++) {
      Unit unit = takes.get((drawn + i) % takes.size());
      double ratio = unit.entry().pitchHz() / inventory.pitchHz();
      if (ratio > 1 / MAX_PITCH_RATIO && ratio < MAX_PITCH_RATIO) {
        return unit;
      }
    }
    return takes.get(drawn);
  }

  /**
   * Shapes a unit that has a pitch, as a phone of a word that has tones.
   *
   * @param stretch the factor on its length
   */
  void shape(Unit unit, Word word, int phone, double stretch) {
    ToneContour contour = Objects.requireNonNull(word.contourAt(phone));
    // A syllable cut from free speech carries the whole tone, and keeps its own length.
    boolean whole = inventory.isSyllabic();
    double from = whole ? 0 : word.contourStartAt(phone);
    double to = whole ? 1 : word.contourEndAt(phone);
    int toneSamples = contour.isShort() ? SHORT_TONE_SAMPLES : FULL_TONE_SAMPLES;
    tail = unit.entry().tail();
    double body = whole || to == from ? unit.length() - tail : (to - from) * toneSamples;
    length = (int) Math.min(shaped.length, Math.max(Frames.SIZE, body * stretch) + tail);
    lead = Math.min(unit.entry().lead(), length - tail);

    int period = (int) Math.round(Frames.RATE / unit.entry().pitchHz());
    unit.copyTo(take, 0);
    periods.find(take, unit.length(), period);
    Arrays.fill(shaped, 0, length, 0);
    double pulse = firstPulse;
    while (pulse < length + period) {
      // A vowel or a nasal that dies away or ends in noise would leave a hole in the tone.
      int index = periods.nearest(pulse / length * unit.length(), !whole && to > from);
      double level = contour.levelAt(from + (to - from) * pulse / (length - tail));
      double spacing = periods.isVoiced(index) ? periodAt(level) : period;
      // Periods that lie closer together would be louder.
      float gain = (float) Math.sqrt(spacing / period);
      addPeriod(unit.length(), periods.mark(index), period, (int) Math.round(pulse), gain);
      firstPulse = pulse <= length - tail ? pulse - (length - tail) : firstPulse;
      pulse += spacing;
    }
  }

  /** Hands the shaped unit on. */
  void addTo(Stitcher stitcher, double step, float gain) {
    stitcher.add(shaped, length, lead, tail, step, gain);
  }

  private double periodAt(double level) {
    double semitones = (level - MIDDLE_LEVEL) * SEMITONES_PER_LEVEL;
    return Frames.RATE / inventory.pitchHz() / Math.pow(2, semitones / 12);
  }

  /** Adds a period's length on each side of a mark, fading out along a spline. */
  private void addPeriod(int takeLength, int mark, int period, int at, float gain) {
    int before = Math.min(period, mark);
    int after = Math.min(period, takeLength - mark);
    for (int i = Math.max(-before, -at); i < Math.min(after, length - at); i++) {
      float nearness = 1 - (i < 0 ? -i / (float) before : i / (float) after);
      shaped[at + i] += gain * Stitcher.spline(nearness) * take[mark + i];
    }
  }
}
