package org.speechveil.dsp;

/** A Butterworth filter of even order at the engine's rate, as a cascade of {@link Biquad}s. */
public final class Butterworth {
  private final Biquad[] sections;

  private Butterworth(Biquad[] sections) {
    this.sections = sections;
  }

  /** 3 dB down at the edge. */
  public static Butterworth lowPass(int order, double edgeHz) {
    double edge = warp(edgeHz);
    Biquad[] sections = new Biquad[order / 2];
    for (int i = 0; i < sections.length; i++) {
      double damping = 2 * Math.sin(poleAngle(i, order)) * edge;
      sections[i] = bilinear(0, 0, edge * edge, damping, edge * edge);
    }
    return new Butterworth(sections);
  }

  /** 3 dB down at the edge. */
  public static Butterworth highPass(int order, double edgeHz) {
    double edge = warp(edgeHz);
    Biquad[] sections = new Biquad[order / 2];
    for (int i = 0; i < sections.length; i++) {
      sections[i] = bilinear(1, 0, 0, 2 * Math.sin(poleAngle(i, order)) * edge, edge * edge);
    }
    return new Butterworth(sections);
  }

  /** 3 dB down at both edges. The order is the low-pass prototype's, and so each skirt's. */
  public static Butterworth bandPass(int order, double lowHz, double highHz) {
    double width = warp(highHz) - warp(lowHz);
    double centreSquared = warp(highHz) * warp(lowHz);
    Biquad[] sections = new Biquad[order];
    for (int i = 0; i < order; i++) {
      // A prototype pole p becomes the two roots of s² − p·width·s + centre².
      double re = -Math.sin(poleAngle(i / 2, order)) * width / 2;
      double im = Math.cos(poleAngle(i / 2, order)) * width / 2;
      double squareRe = re * re - im * im - centreSquared;
      double squareIm = 2 * re * im;
      double root = Math.sqrt(Math.hypot(squareRe, squareIm)) * (i % 2 == 0 ? 1 : -1);
      double angle = Math.atan2(squareIm, squareRe) / 2;
      double poleRe = re + root * Math.cos(angle);
      double poleIm = im + root * Math.sin(angle);
      sections[i] = bilinear(0, width, 0, -2 * poleRe, poleRe * poleRe + poleIm * poleIm);
    }
    return new Butterworth(sections);
  }

  /** Filters all of {@code in} into {@code out}, an array of the same length or the same array. */
  public void process(float[] in, float[] out) {
    for (int i = 0; i < sections.length; i += 2) {
      if (i + 1 < sections.length) {
        sections[i].processWith(sections[i + 1], i == 0 ? in : out, out);
      } else {
        sections[i].process(i == 0 ? in : out, out);
      }
    }
  }

  private static double warp(double hertz) {
    return Math.tan(Math.PI * hertz / Frames.RATE);
  }

  private static double poleAngle(int pair, int order) {
    return Math.PI * (2 * pair + 1) / (2 * order);
  }

  /** The digital form of (n2 s² + n1 s + n0) / (s² + d1 s + d0). */
  private static Biquad bilinear(double n2, double n1, double n0, double d1, double d0) {
    return new Biquad(
        n2 + n1 + n0, 2 * (n0 - n2), n2 - n1 + n0, 1 + d1 + d0, 2 * (d0 - 1), 1 - d1 + d0);
  }
}
