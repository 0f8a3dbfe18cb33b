package org.speechveil.detect;

import org.speechveil.Internal;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.EchoEstimate;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.ShortTimeSpectrum;
import org.speechveil.dsp.Tuning.Detectors;

/**
 * Runs the detectors over a stream of frames, and holds what they found in the latest one. The
 * daemon and the commands on files both use this class. One thread may use an instance.
 */
public final class SpeechAnalyser implements Cues {
  private static final float[] NO_ECHO = new float[Bands.COUNT];

  /** A wide band counts for no more bins than this, as the floor's own error then dominates. */
  private static final int MOST_BINS = 10;

  /** A whisper lies above this, and the boom of knocks and steps below. */
  private static final int FIRST_WHISPER_BAND = Bands.of(Bands.bin(600));

  private final ShortTimeSpectrum spectrum = new ShortTimeSpectrum();
  private final NoiseFloor floor = new NoiseFloor();
  private final SteadyNoise steadyNoise = new SteadyNoise();
  private final SpectralSubtraction subtraction = new SpectralSubtraction();
  private final SyllableDetector syllables = new SyllableDetector();
  private final EndpointDetector endpoints = new EndpointDetector();
  private final Voicing voicing = new Voicing();
  private final Contour contour = new Contour();
  private final Contour whisperContour = new Contour();
  private final TalkerFeatures features = new TalkerFeatures();
  private final TalkerNetwork network = new TalkerNetwork();
  private float[] cleaned = new float[Frames.SIZE];
  private double excess;
  private double power;
  private double talkerChance = Double.NaN;
  private double echoPower;
  private double restlessness;
  private boolean nucleus;
  private boolean inUtterance;

  /** Analyses a frame with no echo in it. */
  public void accept(float[] frame) {
    accept(frame, NO_ECHO);
  }

  /** Analyses a frame that still holds the given echo in each of the {@link Bands}. */
  public void accept(float[] frame, float[] echo) {
    analyse(frame, echo);
    inUtterance = endpoints.accept(cleaned, floor);
  }

  /** Analyses a frame that has been through the echo canceller. Only this asks the network. */
  @Internal
  public void accept(float[] frame, EchoEstimate echo) {
    analyse(frame, echo.residual);
    inUtterance = endpoints.acceptLive(cleaned, floor);
    steadyNoise.update(spectrum.bands(), floor.noise(), echo.residual, overFloor());
    features.measure(frame, spectrum, steadyNoise, echo, voicing);
    talkerChance = network.accept(features.values);
    restlessness = echo.restlessness;
    echoPower = Bands.power(echo.arriving);
  }

  /** The endpoint logic hears a frame late, so the spectrum's own test gives the first alarm. */
  @Override
  public boolean sound() {
    return overFloor() || inUtterance;
  }

  @Internal
  @Override
  public boolean overFloor() {
    return excess > Detectors.ONSET_EXCESS;
  }

  @Override
  public double power() {
    return power;
  }

  @Override
  public boolean faintlyVoiced() {
    return voicing.evidence() > Detectors.FAINT_EVIDENCE;
  }

  @Override
  public boolean voiced() {
    return voicing.evidence() > Detectors.VOICED_EVIDENCE;
  }

  @Override
  public boolean nucleus() {
    return nucleus;
  }

  @Override
  public boolean sustainedNucleus() {
    return nucleus && whisperContour.likeASyllable();
  }

  @Internal
  @Override
  public double talkerChance() {
    return talkerChance;
  }

  @Internal
  @Override
  public double echoPower() {
    return echoPower;
  }

  @Internal
  @Override
  public double restlessness() {
    return restlessness;
  }

  @Override
  public boolean inUtterance() {
    return inUtterance;
  }

  /** The frame before the latest, without its floor. Read only. */
  float[] cleaned() {
    return cleaned;
  }

  TalkerFeatures features() {
    return features;
  }

  SyllableDetector syllables() {
    return syllables;
  }

  EndpointDetector endpoints() {
    return endpoints;
  }

  NoiseFloor floor() {
    return floor;
  }

  ShortTimeSpectrum spectrum() {
    return spectrum;
  }

  private void analyse(float[] frame, float[] echo) {
    spectrum.accept(frame);
    floor.update(spectrum.bands(), echo);
    compare(spectrum.bands(), floor.bands());
    // One click stays in the voicing's window for several frames, and must not count in each.
    double weight = excess > Detectors.AUDIBLE_EXCESS ? contour.steadiness(Voicing.FRAMES) : 0;
    voicing.accept(frame, floor, weight);
    cleaned = subtraction.clean(spectrum, floor);
    nucleus = syllables.accept(cleaned, floor);
  }

  /** The likelihood-ratio test of Sohn, Kim and Sung (1999), band by band. */
  private void compare(float[] heard, float[] expected) {
    excess = 0;
    power = 0;
    double whisperPower = 0;
    for (int band = 0; band < Bands.COUNT; band++) {
      double ratio = heard[band] / (Detectors.FLOOR_MARGIN * expected[band]);
      if (ratio > 1) {
        excess += Math.min(Bands.width(band), MOST_BINS) * (ratio - 1 - Math.log(ratio)) / 2;
        double over =
            (double) (heard[band] - expected[band]) * Bands.width(band) / (Bands.BINS - 1);
        power += over;
        whisperPower += band >= FIRST_WHISPER_BAND ? over : 0;
      }
    }
    contour.accept(power);
    whisperContour.accept(whisperPower);
  }
}
