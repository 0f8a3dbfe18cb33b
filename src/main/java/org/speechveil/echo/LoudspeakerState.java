package org.speechveil.echo;

/** What the microphone can tell of one loudspeaker. */
public enum LoudspeakerState {
  /** It has not been heard since the start. It may be too far from the microphone, or dead. */
  NOT_HEARD,
  HEARD,
  /** It is 6 dB or more under its baseline, or has gone quiet. */
  LOST
}
