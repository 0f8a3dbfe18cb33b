package org.speechveil.commission;

import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Goal;
import org.speechveil.audit.Grade;
import org.speechveil.audit.Scene;

/**
 * One microphone at a listener's place. A stereo recording gives two. Each noise passed to it is in
 * dBFS at that microphone, and includes the background.
 */
final class Ear {
  private final BandLevels speech;
  private final Responses responses;

  /** The measures hardly depend on the true scale, so long as the speech counts as audible. */
  private final double fullScaleDb;

  Ear(BandLevels speech, Responses responses) {
    this.speech = speech;
    this.responses = responses;
    fullScaleDb = Scene.USUAL_MASKER_DBA - speech.totalA();
  }

  BandLevels speech() {
    return speech;
  }

  Responses responses() {
    return responses;
  }

  boolean meets(Goal goal, BandLevels noise, double louderSpeechDb) {
    return goal.isMetBy(speech.plus(fullScaleDb + louderSpeechDb), noise.plus(fullScaleDb));
  }

  Reading read(Goal goal, BandLevels noise) {
    BandLevels speechSpl = speech.plus(fullScaleDb);
    BandLevels noiseSpl = noise.plus(fullScaleDb);
    return new Reading(
        this,
        noise,
        Grade.of(speechSpl, noiseSpl),
        goal.isMetBy(speechSpl, noiseSpl),
        goal.margin(speechSpl, noiseSpl));
  }
}
