package org.speechveil.echo;

import java.util.Arrays;
import org.speechveil.dsp.Frames;

/**
 * The last four seconds that went to each loudspeaker. The playback thread appends and the
 * cancelling stage reads, with no lock: the count is published after the samples.
 */
public final class PlayedHistory {
  private static final int CAPACITY = 400 * Frames.SIZE;

  /** The oldest part is not read, since playback may overwrite it during the read. */
  private static final int READABLE = CAPACITY - Frames.RATE;

  private final float[][] rings;
  private volatile long count;

  public PlayedHistory(int channels) {
    rings = new float[channels][CAPACITY];
  }

  /** Adds one frame for each loudspeaker. */
  public void append(float[][] frames) {
    long end = count;
    for (int channel = 0; channel < rings.length; channel++) {
      System.arraycopy(frames[channel], 0, rings[channel], (int) (end % CAPACITY), Frames.SIZE);
    }
    count = end + Frames.SIZE;
  }

  /** The samples played so far on each channel. */
  public long count() {
    return count;
  }

  int channels() {
    return rings.length;
  }

  /** Fills the array with what came before a position, sped up by linear interpolation. */
  void readAtSpeed(int channel, long end, double speed, float[] out) {
    float[] ring = rings[channel];
    long known = Math.min(end, end - (count - READABLE));
    int last = (int) Math.floorMod(end - 1, (long) CAPACITY);
    for (int i = 0; i < out.length; i++) {
      double back = (out.length - 1 - i) * speed;
      int whole = (int) back;
      if (whole + 1 < known) {
        int at = last >= whole ? last - whole : last - whole + CAPACITY;
        float before = ring[at == 0 ? CAPACITY - 1 : at - 1];
        out[i] = ring[at] + (float) (back - whole) * (before - ring[at]);
      } else {
        out[i] = 0;
      }
    }
  }

  /** Fills the array from a position on. What is not played yet, or is forgotten, reads as zero. */
  void read(int channel, long from, float[] out) {
    long played = count;
    long at = Math.max(from, Math.max(0, played - READABLE));
    long end = Math.min(from + out.length, played);
    if (end - at < out.length) {
      Arrays.fill(out, 0);
    }
    while (at < end) {
      int start = (int) (at % CAPACITY);
      int length = (int) Math.min(end - at, CAPACITY - start);
      System.arraycopy(rings[channel], start, out, (int) (at - from), length);
      at += length;
    }
  }
}
