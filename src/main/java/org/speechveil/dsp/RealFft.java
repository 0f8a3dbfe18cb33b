package org.speechveil.dsp;

import java.util.Arrays;

/**
 * The Fourier transform of a real signal, from a complex one of half the size whose real and
 * imaginary parts are the even and the odd samples. The bins' parts live in separate arrays, the
 * layout whose loops the JIT vectorises. One thread may use an instance.
 *
 * <p>Transforms are the largest part of the engine's work. {@code deploy/bench fft} compares this
 * one with TarsosDSP's, which it replaces for its speed.
 */
public final class RealFft {
  private final ComplexFft fft;
  private final int half;
  private final float[] pairs;
  private final float[] scratchIm;

  /** Half of exp(−2πik / size), for the first quarter of a turn. */
  private final float[] cos;

  private final float[] sin;

  /** The size is a power of two. */
  public RealFft(int size) {
    if (size < 4 || Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException("FFT size " + size + " is not a power of two");
    }
    half = size / 2;
    fft = new ComplexFft(half);
    pairs = new float[size];
    scratchIm = new float[half + 1];
    cos = new float[half / 2 + 1];
    sin = new float[half / 2 + 1];
    for (int k = 0; k < cos.length; k++) {
      cos[k] = (float) (Math.cos(Math.PI * k / half) / 2);
      sin[k] = (float) (-Math.sin(Math.PI * k / half) / 2);
    }
  }

  public int size() {
    return pairs.length;
  }

  /** The number of bins, from 0 Hz to the Nyquist frequency inclusive. */
  public int bins() {
    return half + 1;
  }

  /** The unscaled spectrum of the samples, which are padded with zeros to the transform's size. */
  public void forward(float[] samples, float[] re, float[] im) {
    System.arraycopy(samples, 0, pairs, 0, samples.length);
    Arrays.fill(pairs, samples.length, pairs.length, 0);
    float[] mixed = fft.transform(pairs);
    re[0] = mixed[0] + mixed[1];
    re[half] = mixed[0] - mixed[1];
    im[0] = 0;
    im[half] = 0;
    // A bin and its mirror image hold the even samples' spectrum and the odd samples'.
    for (int k = 1; k < cos.length; k++) {
      int at = fft.position(k);
      int mirror = fft.position(half - k);
      float evenRe = (mixed[at] + mixed[mirror]) / 2;
      float evenIm = (mixed[at + 1] - mixed[mirror + 1]) / 2;
      float oddRe = mixed[at + 1] + mixed[mirror + 1];
      float oddIm = mixed[mirror] - mixed[at];
      float turnedRe = oddRe * cos[k] - oddIm * sin[k];
      float turnedIm = oddRe * sin[k] + oddIm * cos[k];
      re[k] = evenRe + turnedRe;
      im[k] = turnedIm + evenIm;
      re[half - k] = evenRe - turnedRe;
      im[half - k] = turnedIm - evenIm;
    }
  }

  /** The squared magnitude of each bin of {@link #forward}. */
  public void power(float[] samples, float[] power) {
    forward(samples, power, scratchIm);
    for (int k = 0; k < scratchIm.length; k++) {
      power[k] = power[k] * power[k] + scratchIm[k] * scratchIm[k];
    }
  }

  /** Undoes {@link #forward}, keeping as many leading samples as the array holds. */
  public void inverse(float[] re, float[] im, float[] samples) {
    // With real and imaginary parts exchanged before and after, a transform is its own inverse.
    pairs[1] = (re[0] + re[half]) / 2;
    pairs[0] = (re[0] - re[half]) / 2;
    for (int k = 1; k < cos.length; k++) {
      float evenRe = (re[k] + re[half - k]) / 2;
      float evenIm = (im[k] - im[half - k]) / 2;
      float turnedRe = re[k] - re[half - k];
      float turnedIm = im[k] + im[half - k];
      float oddRe = turnedRe * cos[k] + turnedIm * sin[k];
      float oddIm = turnedIm * cos[k] - turnedRe * sin[k];
      pairs[2 * k + 1] = evenRe - oddIm;
      pairs[2 * k] = oddRe + evenIm;
      pairs[2 * (half - k) + 1] = evenRe + oddIm;
      pairs[2 * (half - k)] = oddRe - evenIm;
    }
    unshuffle(fft.transform(pairs), samples);
  }

  private void unshuffle(float[] exchanged, float[] samples) {
    float scale = 1f / half;
    int whole = samples.length / 2;
    for (int i = 0; i < whole; i++) {
      int at = fft.position(i);
      samples[2 * i] = scale * exchanged[at + 1];
      samples[2 * i + 1] = scale * exchanged[at];
    }
    if (samples.length % 2 == 1) {
      samples[2 * whole] = scale * exchanged[fft.position(whole) + 1];
    }
  }
}
