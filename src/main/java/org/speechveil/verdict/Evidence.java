package org.speechveil.verdict;

import java.util.List;
import java.util.Map;
import org.speechveil.Internal;
import org.speechveil.echo.PathStatus.Proof;
import org.speechveil.gate.Mode;

/**
 * All that the verdict rests on.
 *
 * @param proofs how well the microphone vouches for each loudspeaker
 * @param faults by the name of the part at fault
 */
@Internal
public record Evidence(
    Mode mode, boolean alarm, Sound sound, List<Proof> proofs, Map<String, Fault> faults) {

  /** What is being sent to the loudspeakers. */
  public enum Sound {
    /** Nothing yet: a card is opening, or a panel has still to report the fire alarm. */
    STARTING,
    /** Nothing, because the card has stopped taking it. */
    STOPPED,
    /** The idle floor, a probe or silence. */
    DOWN,
    /** The masker at its set level. */
    UP
  }
}
