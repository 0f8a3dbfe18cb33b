package org.speechveil.gate;

import org.speechveil.detect.Cues;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Tuning.Chances;
import org.speechveil.dsp.Tuning.Timing;

/**
 * Decides when to mask. It opens on the first sign of sound, because a late start leaks a word, and
 * closes again soon unless speech is confirmed. Once it is, much less keeps the gate open, since
 * missed speech is worse than needless sound. Called from the detecting stage only.
 */
public final class Gate {
  private enum State {
    IDLE,
    /** Open for a sound that may be speech. */
    PROVISIONAL,
    /** Open for speech, or holding across a pause in it. */
    OPEN
  }

  private final int holdFrames;
  private final Signs signs = new Signs();
  private final Confirmation confirmation = new Confirmation();
  private final ClatterAllowance allowance = new ClatterAllowance();
  private State state = State.PROVISIONAL;
  private int framesLeft = Timing.DOUBT_FRAMES;
  private int sinceSpeech = Timing.MEETING_FRAMES;

  /** Speech that is found in doubt may be our own masker, and is no sign of a meeting. */
  private int sinceTalker = Timing.MEETING_FRAMES;

  private boolean speech;

  public Gate(GateSettings settings) {
    holdFrames = Frames.ofMillis(settings.holdMillis());
  }

  /**
   * Takes what the detectors found in a frame, and tells whether to mask.
   *
   * @param doubt whether the detectors may be deaf to a talker
   */
  public boolean update(Cues cues, boolean doubt) {
    signs.read(cues);
    framesLeft = Math.max(0, framesLeft - 1);
    sinceSpeech = Math.min(sinceSpeech + 1, Timing.MEETING_FRAMES);
    sinceTalker = Math.min(sinceTalker + 1, Timing.MEETING_FRAMES);
    if (confirmation.update(signs) || (state == State.OPEN && renews())) {
      hold();
      sinceSpeech = 0;
      sinceTalker = doubt ? sinceTalker : 0;
    } else if (state == State.OPEN && signs.utterance && sinceSpeech < Timing.TAIL_FRAMES) {
      // A turn ends where the endpoint logic says, past its last syllable and any weak fricative.
      hold();
    } else {
      suspect(cues, doubt);
    }
    account(cues, doubt);
    speech = state == State.OPEN && cues.sound() && sinceSpeech < Timing.HINT_FRAMES;
    return state != State.IDLE;
  }

  /** Whether the latest frame held confirmed speech. */
  public boolean speech() {
    return speech;
  }

  private boolean renews() {
    return signs.voiced
        || signs.faintlyVoiced
        || signs.sustainedNucleus
        || signs.chance > Chances.RENEWING_CHANCE;
  }

  private void hold() {
    state = State.OPEN;
    framesLeft = holdFrames;
    allowance.refund();
  }

  /** Opens for as long as the best of the signs deserves, or shuts once that time is over. */
  private void suspect(Cues cues, boolean doubt) {
    double likely =
        sinceTalker < Timing.MEETING_FRAMES
            ? (signs.sound ? Chances.MEETING_CHANCE : Chances.UNAIDED_MEETING_CHANCE)
            : (signs.sound ? Chances.LIKELY_CHANCE : Chances.UNAIDED_CHANCE);
    if (doubt) {
      openFor(Timing.DOUBT_FRAMES);
    } else if (signs.voiced || signs.sustainedNucleus || signs.talker) {
      openFor(Timing.HINT_FRAMES);
    } else if (signs.chance > likely) {
      openFor(Timing.LIKELY_FRAMES);
    } else if (signs.faintlyVoiced || (signs.sound && tolerates(cues))) {
      openFor(Timing.SOUND_FRAMES);
    } else if (framesLeft == 0) {
      state = State.IDLE;
    }
  }

  private boolean tolerates(Cues cues) {
    return state == State.IDLE
        ? allowance.worthOpening(cues.power())
        : allowance.worthKeeping(cues.power());
  }

  private void openFor(int frames) {
    if (frames > framesLeft) {
      framesLeft = frames;
      state = State.PROVISIONAL;
    }
  }

  private void account(Cues cues, boolean doubt) {
    if (doubt) {
      allowance.refund();
    } else if (state == State.PROVISIONAL) {
      allowance.spend(cues.power());
    } else if (state == State.IDLE) {
      allowance.rest(cues.power());
    } else {
      boolean clatter = signs.sound && cues.overFloor() && signs.chance < Chances.ONSET_CHANCE;
      allowance.hold(cues.power(), clatter);
    }
  }
}
