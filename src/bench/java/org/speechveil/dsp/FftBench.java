package org.speechveil.dsp;

import be.tarsos.dsp.util.ConcurrencyUtils;
import be.tarsos.dsp.util.fft.FloatFFT;
import java.lang.management.ManagementFactory;
import org.speechveil.testing.Signals;

/** A transform of the engine's size there and back, beside TarsosDSP's, which has less to copy. */
final class FftBench {
  private static final int SIZE = Bands.FFT_SIZE;
  private static final int REPEATS = 5000;
  private static final int ROUNDS = 20;

  private FftBench() {}

  public static void main(String[] args) {
    ConcurrencyUtils.setNumberOfThreads(1);
    float[] samples = Signals.noise(1, (double) SIZE / Frames.RATE, -20);
    Spectrum bins = new Spectrum(Bands.BINS);
    RealFft fft = new RealFft(SIZE);
    FloatFFT tarsos = new FloatFFT(SIZE);
    Runnable ourWay =
        () -> {
          fft.forward(samples, bins.re, bins.im);
          fft.inverse(bins.re, bins.im, samples);
        };
    Runnable theirWay =
        () -> {
          tarsos.realForward(samples);
          tarsos.realInverse(samples, true);
        };
    double ours = Double.MAX_VALUE;
    double peer = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      ours = Math.min(ours, micros(ourWay));
      peer = Math.min(peer, micros(theirWay));
    }
    System.out.printf("ours: %.2f us; TarsosDSP: %.2f us; ratio %.2f%n", ours, peer, ours / peer);
  }

  private static double micros(Runnable work) {
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (int i = 0; i < REPEATS; i++) {
      work.run();
    }
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e3 / REPEATS;
  }
}
