package org.speechveil.gate;

import org.speechveil.detect.Cues;
import org.speechveil.dsp.Tuning.Chances;

/**
 * Reads the detectors' cues together. The network may overrule a cue that clatter or the masker can
 * also give, but never a clear voice that is louder than the masker's remains could be. So a voice
 * unlike any in its training still opens the gate. Without the network, nothing is overruled.
 */
final class Signs {
  /** Something has begun that the masker does not explain. */
  boolean sound;

  /**
   * The endpoint logic is between a start and an end, of a sound that the masker does not explain.
   */
  boolean utterance;

  boolean voiced;
  boolean faintlyVoiced;
  boolean nucleus;
  boolean sustainedNucleus;

  /** The network's chance of a talker, or NaN. It is lowered where the network is easily fooled. */
  double chance;

  /** The network has been all but certain of a talker for some frames. */
  boolean talker;

  private int sureFrames;

  void read(Cues cues) {
    boolean underMasker = cues.power() < Chances.MASKER_SHARE * cues.echoPower();
    chance = cues.talkerChance();
    if (underMasker && cues.restlessness() > Chances.RESTLESS) {
      chance /= chance + (1 - chance) * Chances.RESTLESS_ODDS;
    }
    boolean masker = underMasker && chance < Chances.OVER_MASKER_CHANCE;
    boolean clatter = chance < Chances.OVER_CLATTER_CHANCE;
    boolean onlyMasker = underMasker && chance < Chances.ONSET_CHANCE;
    utterance = cues.inUtterance() && !onlyMasker;
    sound = utterance || (cues.overFloor() && !onlyMasker);
    voiced = cues.voiced() && !masker;
    faintlyVoiced = cues.faintlyVoiced() && !masker && !clatter;
    nucleus = cues.nucleus();
    sustainedNucleus = cues.sustainedNucleus() && !masker && !clatter;
    sureFrames = chance > Chances.SURE_CHANCE ? Math.min(sureFrames + 1, Chances.SURE_FRAMES) : 0;
    talker = sureFrames == Chances.SURE_FRAMES;
  }
}
