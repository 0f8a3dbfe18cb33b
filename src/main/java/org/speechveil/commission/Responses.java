package org.speechveil.commission;

import java.util.List;
import org.speechveil.audit.BandLevels;

/**
 * What one microphone heard, in dBFS.
 *
 * @param loudspeakers each loudspeaker's {@link TestSound} in turn, the background included; the
 *     background alone for one that was not heard
 */
record Responses(BandLevels background, List<BandLevels> loudspeakers) {
  Responses {
    loudspeakers = List.copyOf(loudspeakers);
  }

  boolean hears(int loudspeaker) {
    return overBackgroundDb(loudspeaker) > 1;
  }

  double overBackgroundDb(int loudspeaker) {
    return loudspeakers.get(loudspeaker).totalA() - background.totalA();
  }

  /** A loudspeaker without the background. */
  BandLevels alone(int loudspeaker) {
    return loudspeakers.get(loudspeaker).without(background);
  }
}
