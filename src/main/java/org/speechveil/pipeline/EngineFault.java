package org.speechveil.pipeline;

/** A reason not to trust the engine. While any holds, mode {@code auto} masks without pause. */
public enum EngineFault {
  /** Playback goes on and no frames are captured. */
  MICROPHONE_STALLED,
  /** Frames arrive, but the microphone does not hear the room. */
  MICROPHONE_SILENT,
  /** A listening stage threw, and has been built anew. */
  STAGE_FAILED,
  /** Captured frames wait for the listening stages. */
  STAGE_BEHIND,
  /** A loudspeaker is 6 dB or more under its baseline, or has gone quiet. */
  LOUDSPEAKER_LOST,
  /** The masker threw or fell silent, and plain noise stands in for it. */
  MASKER_FAILED
}
