package org.speechveil.pipeline;

import org.speechveil.dsp.EchoEstimate;
import org.speechveil.dsp.Frames;

/** A slot of the ring: 10 ms of the microphone, and what each stage has made of it so far. */
public final class HeardFrame {
  final float[] samples = new float[Frames.SIZE];

  /** The samples played by the time of capture. */
  long playedCount;

  /** Frames lost between the previous slot and this one. */
  int droppedBefore;

  /** What the canceller knows of the masker in the samples. */
  final EchoEstimate echo = new EchoEstimate();

  /** Whether the cancelling stage cannot vouch for the samples. */
  boolean doubtful;

  boolean nucleus;
  boolean speech;

  /** The time that the stages have spent on this frame. */
  long busyNanos;

  HeardFrame() {}

  /** A copy of the microphone's samples with the echo taken out. */
  public float[] cancelled() {
    return samples.clone();
  }

  /** Whether the nucleus of a syllable has just been passed. */
  public boolean nucleus() {
    return nucleus;
  }

  /** Whether the gate took the frame for speech. */
  public boolean speech() {
    return speech;
  }
}
