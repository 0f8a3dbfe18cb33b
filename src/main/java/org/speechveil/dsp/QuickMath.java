package org.speechveil.dsp;

import org.speechveil.Internal;

/** Functions good to four places, for loops in which the exact ones would be most of the work. */
@Internal
public final class QuickMath {
  private static final int ROOT_HALF_BITS = Float.floatToRawIntBits((float) Math.sqrt(0.5));
  private static final int MANTISSA_BITS = 23;
  private static final float LN_2 = (float) Math.log(2);

  /** Where the approximation of {@link #tanh} reaches one. */
  private static final float TANH_END = 4.97f;

  private QuickMath() {}

  /** The natural logarithm of a positive number that is not subnormal. */
  public static float log(float x) {
    int bits = Float.floatToRawIntBits(x);
    int exponent = (bits - ROOT_HALF_BITS) >> MANTISSA_BITS;
    float mantissa = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
    // The series of 2 artanh z, which is short for a mantissa between √½ and √2.
    float z = (mantissa - 1) / (mantissa + 1);
    return exponent * LN_2 + z * (2 + z * z * (2f / 3 + 0.4f * z * z));
  }

  /** By Lambert's continued fraction. */
  public static float tanh(float value) {
    float x = value > TANH_END ? TANH_END : value < -TANH_END ? -TANH_END : value;
    float s = x * x;
    return x
        * (135135 + s * (17325 + s * (378 + s)))
        / (135135 + s * (62370 + s * (3150 + 28 * s)));
  }

  /** The logistic function. */
  public static float sigmoid(float x) {
    return 0.5f + 0.5f * tanh(0.5f * x);
  }
}
