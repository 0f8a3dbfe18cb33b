package org.speechveil.dsp;

/**
 * A complex Fourier transform of constant geometry (Pease 1968), in passes of radix 4 after one of
 * radix 2 if the size needs it. Every pass is the same single loop, which the JIT compiles quickly
 * and without bounds checks. The bins come out shuffled, and the caller picks them up by {@link
 * #position}, so no pass only reorders. One thread may use an instance; it allocates nothing.
 */
final class ComplexFft {
  private final int size;
  private final float[] radix2Twiddles;
  private final float[][] radix4Twiddles;
  private final int[] positions;
  private final float[] spare;

  /** The size is a power of two. */
  ComplexFft(int size) {
    this.size = size;
    int bits = Integer.numberOfTrailingZeros(size);
    radix2Twiddles = bits % 2 == 1 ? twiddles(2, 1) : new float[0];
    radix4Twiddles = new float[bits / 2][];
    for (int pass = 0; pass < radix4Twiddles.length; pass++) {
      boolean last = pass == radix4Twiddles.length - 1;
      radix4Twiddles[pass] = last ? new float[0] : twiddles(4, 1 << (2 * pass + bits % 2));
    }
    positions = new int[size];
    for (int bin = 0; bin < size; bin++) {
      int position = bits % 2 == 1 ? bin & 1 : 0;
      for (int shift = bits % 2; shift < bits; shift += 2) {
        position = position << 2 | (bin >> shift & 3);
      }
      positions[bin] = 2 * position;
    }
    spare = new float[2 * size];
  }

  /** Where a bin's real part is in the result. Its imaginary part follows it. */
  int position(int bin) {
    return positions[bin];
  }

  /**
   * Transforms pairs of real and imaginary parts, and spoils them.
   *
   * @return the result, in that array or in one that the next call reuses
   */
  float[] transform(float[] pairs) {
    float[] from = pairs;
    float[] to = spare;
    for (int pass = radix2Twiddles.length > 0 ? -1 : 0; pass < radix4Twiddles.length; pass++) {
      if (pass < 0) {
        radix2(from, to, radix2Twiddles);
      } else if (pass < radix4Twiddles.length - 1) {
        radix4(from, to, radix4Twiddles[pass]);
      } else {
        lastRadix4(from, to);
      }
      float[] swapped = from;
      from = to;
      to = swapped;
    }
    return from;
  }

  /** The factor for each output of a pass after others whose radices multiply to {@code done}. */
  private float[] twiddles(int radix, int done) {
    float[] twiddles = new float[2 * size];
    for (int at = 0; at < twiddles.length; at += 2) {
      int butterfly = at / 2 / radix;
      int output = at / 2 % radix;
      double angle = -2 * Math.PI * (butterfly - butterfly % done) * output / size;
      twiddles[at] = (float) Math.cos(angle);
      twiddles[at + 1] = (float) Math.sin(angle);
    }
    return twiddles;
  }

  private static void radix2(float[] from, float[] to, float[] twiddles) {
    int half = from.length / 2;
    for (int i = 0; i < half; i += 2) {
      float re = from[i] - from[i + half];
      float im = from[i + 1] - from[i + half + 1];
      float cos = twiddles[2 * i + 2];
      float sin = twiddles[2 * i + 3];
      to[2 * i] = from[i] + from[i + half];
      to[2 * i + 1] = from[i + 1] + from[i + half + 1];
      to[2 * i + 2] = re * cos - im * sin;
      to[2 * i + 3] = re * sin + im * cos;
    }
  }

  /** Written out, since a JVM without C2 would not inline a helper for the three products. */
  private static void radix4(float[] from, float[] to, float[] twiddles) {
    int quarter = from.length / 4;
    for (int i = 0; i < quarter; i += 2) {
      float aRe = from[i];
      float aIm = from[i + 1];
      float bRe = from[i + quarter];
      float bIm = from[i + quarter + 1];
      float cRe = from[i + 2 * quarter];
      float cIm = from[i + 2 * quarter + 1];
      float dRe = from[i + 3 * quarter];
      float dIm = from[i + 3 * quarter + 1];
      float evenSumRe = aRe + cRe;
      float evenSumIm = aIm + cIm;
      float oddSumRe = bRe + dRe;
      float oddSumIm = bIm + dIm;
      float evenGapRe = aRe - cRe;
      float evenGapIm = aIm - cIm;
      float oddGapRe = bRe - dRe;
      float oddGapIm = bIm - dIm;
      int at = 4 * i;
      to[at] = evenSumRe + oddSumRe;
      to[at + 1] = evenSumIm + oddSumIm;
      float re = evenGapRe + oddGapIm;
      float im = evenGapIm - oddGapRe;
      float cos = twiddles[at + 2];
      float sin = twiddles[at + 3];
      to[at + 2] = re * cos - im * sin;
      to[at + 3] = re * sin + im * cos;
      re = evenSumRe - oddSumRe;
      im = evenSumIm - oddSumIm;
      cos = twiddles[at + 4];
      sin = twiddles[at + 5];
      to[at + 4] = re * cos - im * sin;
      to[at + 5] = re * sin + im * cos;
      re = evenGapRe - oddGapIm;
      im = evenGapIm + oddGapRe;
      cos = twiddles[at + 6];
      sin = twiddles[at + 7];
      to[at + 6] = re * cos - im * sin;
      to[at + 7] = re * sin + im * cos;
    }
  }

  /** In the last pass every factor is 1. */
  private static void lastRadix4(float[] from, float[] to) {
    int quarter = from.length / 4;
    for (int i = 0; i < quarter; i += 2) {
      float aRe = from[i];
      float aIm = from[i + 1];
      float bRe = from[i + quarter];
      float bIm = from[i + quarter + 1];
      float cRe = from[i + 2 * quarter];
      float cIm = from[i + 2 * quarter + 1];
      float dRe = from[i + 3 * quarter];
      float dIm = from[i + 3 * quarter + 1];
      float evenSumRe = aRe + cRe;
      float evenSumIm = aIm + cIm;
      float oddSumRe = bRe + dRe;
      float oddSumIm = bIm + dIm;
      float evenGapRe = aRe - cRe;
      float evenGapIm = aIm - cIm;
      float oddGapRe = bRe - dRe;
      float oddGapIm = bIm - dIm;
      int at = 4 * i;
      to[at] = evenSumRe + oddSumRe;
      to[at + 1] = evenSumIm + oddSumIm;
      to[at + 2] = evenGapRe + oddGapIm;
      to[at + 3] = evenGapIm - oddGapRe;
      to[at + 4] = evenSumRe - oddSumRe;
      to[at + 5] = evenSumIm - oddSumIm;
      to[at + 6] = evenGapRe - oddGapIm;
      to[at + 7] = evenGapIm + oddGapRe;
    }
  }
}
