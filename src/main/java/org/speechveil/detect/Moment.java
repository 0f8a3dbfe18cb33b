package org.speechveil.detect;

import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;

/**
 * What the streaming detectors found in one frame of a file, kept so that borders can be placed
 * with hindsight. The syllable detector's findings arrive some frames late.
 */
final class Moment {
  final float[] heard;
  final float[] cleaned;
  final double floorRms;
  final boolean voiced;
  double productDb;
  double productThresholdDb;
  boolean nucleus;

  private final float[] bandPower = new float[Bands.COUNT];

  /**
   * The frame that the analyser has just cleaned.
   *
   * @param earlierBands the spectrum that came before the analyser's latest
   * @param heard that frame before it was cleaned
   */
  Moment(SpeechAnalyser analyser, float[] earlierBands, float[] heard) {
    this.heard = heard;
    cleaned = analyser.cleaned().clone();
    floorRms = analyser.endpoints().step();
    voiced = analyser.voiced();
    float[] bands = analyser.spectrum().bands();
    float[] floor = analyser.floor().bands();
    for (int band = 0; band < Bands.COUNT; band++) {
      float density = Math.max(0, (earlierBands[band] + bands[band]) / 2 - floor[band]);
      bandPower[band] = density * Bands.width(band) / (Bands.BINS - 1);
    }
  }

  /** The mean square over the floor, in the {@link Bands} from {@code from} up to {@code to}. */
  double power(int from, int to) {
    double sum = 0;
    for (int band = from; band < to; band++) {
      sum += bandPower[band];
    }
    return sum;
  }

  double peak() {
    float peak = 0;
    for (float sample : cleaned) {
      peak = Math.max(peak, Math.abs(sample));
    }
    return peak;
  }

  double crossingsPerSecond() {
    int crossings = 0;
    for (int i = 1; i < cleaned.length; i++) {
      crossings += (cleaned[i] < 0) == (cleaned[i - 1] < 0) ? 0 : 1;
    }
    return crossings * Frames.PER_SECOND;
  }
}
