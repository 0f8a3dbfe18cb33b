package org.speechveil.enrol;

import java.util.Optional;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.voice.Unit;
import org.speechveil.voice.Voice;

/**
 * Cuts units from one stretch of speech. Each keeps the transition on both sides of its borders
 * (Seitkulov et al. 2018, §2), and where there is voice it starts and ends on pitch marks.
 */
final class Cutter {
  /** A transition reaches this far each way from a border; the paper saw 11 to 50 ms in all. */
  private static final int HALF_TRANSITION = Frames.RATE / 100;

  /** A take this far under the speech is a pause that a label has strayed into. */
  private static final double QUIETEST_DB = -45;

  private static final double PITCH_SPREAD_OCTAVES = 0.2;
  private static final double FLAW_OF_A_CORRECTION = 0.2;
  private static final float CLIPPED = 0.99f;

  private final float[] samples;
  private final Pitch pitch;
  private final PitchMarks marks;
  private final float[][] bands;
  private final double usualPitchHz;

  /** Works on a copy at a standard level, so that all recordings of an announcer match. */
  Cutter(float[] recording) {
    samples = Speech.levelled(recording);
    pitch = new Pitch(samples);
    marks = new PitchMarks(samples, pitch);
    bands = Features.bandPowers(samples);
    usualPitchHz = pitch.median();
  }

  /**
   * The take between two times in seconds, unless it is silent, too short or too long.
   *
   * @param voiced whether the sound should have a pitch
   */
  Optional<CutUnit> cut(String name, double startSeconds, double endSeconds, boolean voiced) {
    int start = (int) Math.round(startSeconds * Frames.RATE);
    int end = (int) Math.round(endSeconds * Frames.RATE);
    int half = Math.min(HALF_TRANSITION, (end - start) / 2);
    int from = Math.max(0, voiced ? marks.snap(start - half) : start - half);
    int to = Math.min(samples.length, voiced ? marks.snap(end + half) : end + half);
    if (to - from < 2 * Unit.MIN_SAMPLES || to - from > Unit.MAX_SAMPLES) {
      return Optional.empty();
    }
    BorderCorrection corrected =
        new BorderCorrection(samples, from, to, voiced ? marks.between(from, to) : new int[0]);
    float[] audio = corrected.samples();
    if (audio.length < Unit.MIN_SAMPLES
        || audio.length > Unit.MAX_SAMPLES
        || Levels.db(Levels.power(audio) / (Voice.RMS * Voice.RMS)) < QUIETEST_DB) {
      return Optional.empty();
    }
    double pitchHz = voiced ? pitch.median(start, end) : 0;
    int transition = Math.min(inWholePeriods(2 * half, pitchHz), audio.length / 2);
    Unit.Entry entry =
        new Unit.Entry(
            name, transition, transition, pitchHz, corrected.before(), corrected.after());
    double flaw =
        FLAW_OF_A_CORRECTION * corrected.changes() + pitchFlaw(voiced, pitchHz) + clipping(audio);
    return Optional.of(
        new CutUnit(new Unit(entry, audio, 0, audio.length), profile(from, to), flaw));
  }

  /** The next unit starts a transition before this one's end, and so on one of its pitch marks. */
  static int inWholePeriods(int length, double pitchHz) {
    double period = pitchHz > 0 ? Frames.RATE / pitchHz : 1;
    return (int) Math.round(Math.max(1, Math.rint(length / period)) * period);
  }

  private double pitchFlaw(boolean voiced, double pitchHz) {
    if (pitchHz == 0) {
      return voiced ? 1.5 : 0;
    }
    return Math.abs(Math.log(pitchHz / usualPitchHz)) / Math.log(2) / PITCH_SPREAD_OCTAVES / 2;
  }

  private static double clipping(float[] audio) {
    for (float sample : audio) {
      if (Math.abs(sample) >= CLIPPED) {
        return 10;
      }
    }
    return 0;
  }

  private CutUnit.Profile profile(int from, int to) {
    int first = from / Features.HOP;
    int last = to / Features.HOP;
    double[] powers = new double[Features.BANDS];
    for (int band = 0; band < powers.length; band++) {
      for (int frame = first; frame <= last; frame++) {
        powers[band] += bands[band][frame] / (double) (last - first + 1);
      }
    }
    return new CutUnit.Profile(to - from, powers);
  }
}
