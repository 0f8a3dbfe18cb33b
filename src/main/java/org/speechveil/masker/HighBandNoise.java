package org.speechveil.masker;

import org.speechveil.Internal;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * Continues the masker above 8 kHz, where the engine's rate ends and fricatives go on. The noise
 * starts at the density that the masker has at its top, and falls by 12 dB an octave from 11 kHz as
 * speech does. One instance serves one loudspeaker, on the playback thread, and allocates nothing.
 */
public final class HighBandNoise {
  private static final double EDGE_HZ = Frames.RATE / 2.0;
  private static final double FALL_HZ = 11_000;

  private final CryptoRandom random;
  private final Butterworth highPass;
  private final Butterworth lowPass;
  private final double whiteRms;
  private final float[] noise = new float[256];
  private int used = noise.length;
  private float lastGain;

  /** For a card at the given rate. At the engine's own rate or below, it adds nothing. */
  public HighBandNoise(MaskerSettings settings, int rate, CryptoRandom random) {
    this(settings.untuned(), 0, rate, random);
  }

  /** The same, with the trim and the EQ of one channel, counted from 0. */
  @Internal
  public HighBandNoise(MaskerSettings settings, int channel, int rate, CryptoRandom random) {
    this.random = random;
    LoudspeakerSettings loudspeaker = settings.loudspeaker(channel);
    TargetSpectrum spectrum = new TargetSpectrum(settings, loudspeaker);
    double density =
        Levels.powerRatio(loudspeaker.trimDb()) * spectrum.density(EDGE_HZ) / spectrum.power();
    whiteRms = rate > Frames.RATE ? Math.sqrt(density * rate / 2) : 0;
    highPass = Butterworth.highPass(8, atEngineRate(EDGE_HZ, rate));
    lowPass = Butterworth.lowPass(2, atEngineRate(FALL_HZ, rate));
  }

  /**
   * Adds noise to the first {@code count} samples.
   *
   * @param gain the amplitude at which the masker is playing; a change is spread over the samples
   */
  public void add(float[] samples, int count, double gain) {
    float step = ((float) gain - lastGain) / count;
    for (int i = 0; i < count; i++) {
      if (used == noise.length) {
        WhiteNoise.fill(noise, whiteRms, random);
        highPass.process(noise, noise);
        lowPass.process(noise, noise);
        used = 0;
      }
      samples[i] += noise[used++] * (lastGain + step * i);
    }
    lastGain = (float) gain;
  }

  /** The edge that is the same share of the engine's rate, kept under the Nyquist frequency. */
  private static double atEngineRate(double hertz, int rate) {
    return Math.min(0.49, hertz / rate) * Frames.RATE;
  }
}
