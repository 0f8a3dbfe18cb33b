package org.speechveil.dsp;

import java.util.Arrays;
import org.speechveil.Internal;

/** What the canceller tells the detectors about the masker in one frame. All zero is no echo. */
@Internal
public final class EchoEstimate {
  /** The bins of {@link #harmonics}: up to 2.2 kHz, above which a voice shows few. */
  public static final int HARMONIC_BINS = Bands.edge(9);

  /** The echo that cancelling has probably left, in each of the {@link Bands}. */
  public final float[] residual = new float[Bands.COUNT];

  /** The echo before cancelling. Whatever is left of it rises and falls with this. */
  public final float[] arriving = new float[Bands.COUNT];

  /** The fine structure of what is left, which has the masker's pitch. Its scale means nothing. */
  public final float[] harmonics = new float[HARMONIC_BINS];

  /**
   * The share of what is left in which the masker has lately been found: 0 in a room that keeps
   * still, and a tenth or more while people walk about.
   */
  public float restlessness;

  public void clear() {
    restlessness = 0;
    Arrays.fill(residual, 0);
    Arrays.fill(arriving, 0);
    Arrays.fill(harmonics, 0);
  }
}
