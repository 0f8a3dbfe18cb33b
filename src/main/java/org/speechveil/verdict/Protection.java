package org.speechveil.verdict;

import java.util.Locale;
import org.speechveil.Internal;

/** Whether the talk in the room is covered. */
@Internal
public enum Protection {
  /** The masker is up at its set level, and each loudspeaker is heard at its baseline. */
  PROTECTED,
  /** Mode auto between turns. The microphone and the loudspeakers were checked recently. */
  LISTENING,
  /** Nothing is known to be wrong, but a loudspeaker has not been heard. */
  UNVERIFIED,
  /** Speech may be leaking. */
  DEGRADED,
  /** Silent because somebody chose so. */
  OFF,
  /** Silent for the fire alarm. */
  ALARM;

  /** As it is written in {@code status} and on the serial line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The form that may be kept: one that does not tell when people spoke. */
  public Protection forTheRecord() {
    return this == LISTENING ? PROTECTED : this;
  }
}
