package org.speechveil.service;

import org.speechveil.dsp.Frames;
import org.speechveil.masker.Masker;

/**
 * Makes a masker's frames several at a time. A thread that wakes for a single frame spends much of
 * its time on filling the processor's caches. The gain is applied later, so this adds no delay.
 */
final class BatchedMasker implements Masker {
  /** Over all channels, so that no batch takes longer than one frame of eight loudspeakers. */
  private static final int FRAMES_IN_BATCH = 8;

  private final Masker masker;
  private final float[][][] batch;
  private int used;

  BatchedMasker(Masker masker) {
    this.masker = masker;
    int channels = masker.channels();
    batch = new float[Math.max(1, FRAMES_IN_BATCH / channels)][channels][Frames.SIZE];
    used = batch.length;
  }

  @Override
  public int channels() {
    return masker.channels();
  }

  @Override
  public double gain(int channel) {
    return masker.gain(channel);
  }

  @Override
  public void next(float[][] frames) {
    if (used == batch.length) {
      for (float[][] made : batch) {
        masker.next(made);
      }
      used = 0;
    }
    for (int channel = 0; channel < frames.length; channel++) {
      System.arraycopy(batch[used][channel], 0, frames[channel], 0, Frames.SIZE);
    }
    used++;
  }
}
