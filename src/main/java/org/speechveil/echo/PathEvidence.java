package org.speechveil.echo;

/**
 * What the canceller knows of each loudspeaker in the frame that it has just cancelled. The {@link
 * LoudspeakerWatch} measures the paths from it. All signals have been through the {@link Emphasis}.
 */
interface PathEvidence {
  /** Whether the echo was predicted and subtracted. If not, the rest says nothing of the paths. */
  boolean locked();

  /** The loudspeaker's share of the echo that was subtracted, predicted before the frame taught. */
  float[] predictedEcho(int channel);

  /** Writes the learned path's power gain in each of the {@link org.speechveil.dsp.Bands}. */
  void bandGains(int channel, float[] gains);

  /** How far the learned path stands above its own uncertainty; about 1 where there is none. */
  double significance(int channel);

  /** Whether the loudspeaker is still audible in what is left, so that its path reads too low. */
  boolean learning(int channel);

  /** From the engine's output to its input, as last measured, or 0. */
  int delaySamples();
}
