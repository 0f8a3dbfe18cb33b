package org.speechveil.dsp;

/** A second-order filter section in transposed direct form II. */
final class Biquad {
  /** Keeps the state out of the subnormal range in silence, where arithmetic is slow. */
  private static final double DITHER = 1e-15;

  private final double b0;
  private final double b1;
  private final double b2;
  private final double a1;
  private final double a2;
  private double state1;
  private double state2;

  /** The section (b0 + b1 z⁻¹ + b2 z⁻²) / (a0 + a1 z⁻¹ + a2 z⁻²). */
  Biquad(double b0, double b1, double b2, double a0, double a1, double a2) {
    this.b0 = b0 / a0;
    this.b1 = b1 / a0;
    this.b2 = b2 / a0;
    this.a1 = a1 / a0;
    this.a2 = a2 / a0;
  }

  /** Filters all of {@code in} into {@code out}, which may be the same array. */
  void process(float[] in, float[] out) {
    double s1 = state1;
    double s2 = state2;
    for (int i = 0; i < in.length; i++) {
      double x = in[i];
      double y = b0 * x + s1;
      s1 = (b1 * x + s2) - a1 * y;
      s2 = (b2 * x + DITHER) - a2 * y;
      out[i] = (float) y;
    }
    state1 = s1;
    state2 = s2;
  }

  /**
   * As {@link #process} here and then in the next section. Each sample waits for the one before, so
   * a processor does two sections in one loop about as fast as one.
   */
  void processWith(Biquad next, float[] in, float[] out) {
    double s1 = state1;
    double s2 = state2;
    double t1 = next.state1;
    double t2 = next.state2;
    for (int i = 0; i < in.length; i++) {
      double x = in[i];
      double y = b0 * x + s1;
      s1 = (b1 * x + s2) - a1 * y;
      s2 = (b2 * x + DITHER) - a2 * y;
      double z = next.b0 * y + t1;
      t1 = (next.b1 * y + t2) - next.a1 * z;
      t2 = (next.b2 * y + DITHER) - next.a2 * z;
      out[i] = (float) z;
    }
    state1 = s1;
    state2 = s2;
    next.state1 = t1;
    next.state2 = t2;
  }
}
