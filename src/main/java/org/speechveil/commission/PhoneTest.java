package org.speechveil.commission;

import java.nio.file.Path;
import java.util.Optional;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Take;
import org.speechveil.audit.TwoMicrophones;
import org.speechveil.io.BadInputException;

/**
 * What a listener with a phone's two microphones can cancel at a place.
 *
 * @param gainDb by how much the speech gains on the noise in each band
 */
record PhoneTest(double maskerRemovedDb, BandLevels gainDb) {
  static PhoneTest of(Path speech, Path masker) {
    TwoMicrophones listener =
        TwoMicrophones.of(Take.read(speech), Take.read(masker), Optional.empty())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "%s and %s must both be stereo, from two microphones"
                            .formatted(speech, masker)));
    return new PhoneTest(listener.maskerRemovedDb(), listener.gainDb());
  }
}
