package org.speechveil.gate;

import org.speechveil.dsp.Frames;

/**
 * Decides that a sound is speech. That always takes a syllable, as Bykov's detector finds it. One
 * is enough if it is voiced, or if the network is sure of it. Otherwise it takes a run of syllables
 * that each swell and hold.
 */
final class Confirmation {
  /** Voicing and a nucleus this close together belong to one syllable. */
  private static final int SYLLABLE_FRAMES = Frames.ofMillis(250);

  private static final int RUN_SYLLABLES = 3;
  private static final int RUN_GAP_FRAMES = Frames.ofMillis(800);

  private int sinceVoiced = SYLLABLE_FRAMES;
  private int sinceNucleus = SYLLABLE_FRAMES;
  private int sinceSustained = RUN_GAP_FRAMES;
  private int run;

  /** Takes every frame, and tells whether speech is confirmed in it. */
  boolean update(Signs signs) {
    sinceVoiced = signs.voiced || signs.talker ? 0 : Math.min(sinceVoiced + 1, SYLLABLE_FRAMES);
    sinceNucleus = signs.nucleus ? 0 : Math.min(sinceNucleus + 1, SYLLABLE_FRAMES);
    sinceSustained = Math.min(sinceSustained + 1, RUN_GAP_FRAMES);
    if (signs.sustainedNucleus) {
      run = sinceSustained < RUN_GAP_FRAMES ? Math.min(run + 1, RUN_SYLLABLES) : 1;
      sinceSustained = 0;
    }
    boolean voicedSyllable =
        Math.min(sinceVoiced, sinceNucleus) == 0
            && Math.max(sinceVoiced, sinceNucleus) < SYLLABLE_FRAMES;
    return voicedSyllable || (sinceSustained == 0 && run == RUN_SYLLABLES);
  }
}
