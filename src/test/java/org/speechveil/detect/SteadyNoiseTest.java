package org.speechveil.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.ShortTimeSpectrum;
import org.speechveil.testing.Signals;

class SteadyNoiseTest {
  private static final float[] NO_ECHO = new float[Bands.COUNT];

  private final ShortTimeSpectrum spectrum = new ShortTimeSpectrum();
  private final NoiseFloor floor = new NoiseFloor();
  private final SteadyNoise steady = new SteadyNoise();
  private int seed;

  @Test
  void itKnowsSteadyNoiseMoreCloselyThanTheFloorDoes() {
    hear(10, -50, false);
    assertThat(errorDb(steady.bands(), -50))
        .isLessThan(0.3)
        .isLessThan(errorDb(floor.noise(), -50) / 2);
  }

  @Test
  void aRiseOfOneDecibelScoresHigherThanTheNoiseEverDid() {
    hear(10, -50, false);
    double byChance = hear(20, -50, false);
    assertThat(hear(0.3, -49, false)).isGreaterThan(byChance);
  }

  @Test
  void aSoundIsNotLearnedAsNoise() {
    hear(10, -50, false);
    float[] before = steady.bands().clone();
    hear(1, -30, true);
    assertThat(steady.bands()).containsExactly(before, within(1e-7f));
  }

  @Test
  void itFollowsVentilationThatIsSwitchedOnAndOff() {
    hear(10, -50, false);
    hear(8, -35, false);
    assertThat(errorDb(steady.bands(), -35)).isLessThan(0.5);
    hear(8, -50, false);
    assertThat(errorDb(steady.bands(), -50)).isLessThan(0.5);
  }

  /** Returns the highest that the last score, the slow one of the treble, has been. */
  private double hear(double seconds, double dbfs, boolean sound) {
    float[] noise = Signals.noise(++seed, seconds, dbfs);
    float[] frame = new float[Frames.SIZE];
    double highest = 0;
    for (int at = 0; at + Frames.SIZE <= noise.length; at += Frames.SIZE) {
      System.arraycopy(noise, at, frame, 0, Frames.SIZE);
      spectrum.accept(frame);
      floor.update(spectrum.bands(), NO_ECHO);
      steady.update(spectrum.bands(), floor.noise(), NO_ECHO, sound);
      highest = Math.max(highest, steady.score(SteadyNoise.SCORES - 1));
    }
    return highest;
  }

  private static double errorDb(float[] bands, double dbfs) {
    return IntStream.range(0, Bands.COUNT)
        .mapToDouble(band -> Math.abs(Levels.db(bands[band]) - dbfs))
        .average()
        .orElseThrow();
  }
}
