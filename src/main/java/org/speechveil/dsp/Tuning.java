package org.speechveil.dsp;

import org.speechveil.Internal;

/**
 * The numbers that tune the echo canceller and the gate. {@code deploy/bench gate} shows what a
 * change does. The network was trained behind these values, so a large change needs new weights.
 *
 * <p>The canceller is a partitioned-block frequency-domain Kalman filter (Enzner and Vary, 2006;
 * Kuech, Mabande and Enzner, 2014). For each bin, in each frame, with p running over the 20 ms
 * partitions of every loudspeaker:
 *
 * <pre>
 * Y  = Σ Wp·Xp                  the echo, from the path W and what was played, X
 * U  = Σ Pp·|Xp|²               the echo expected to be missed; P is the variance of W
 * E  = F(microphone − F⁻¹ Y)    the error: the newest frame, with zeros before it
 * S  = smoothed |E|² / r        its power; r = 160/512 is the share that a frame observes
 * Kp = Pp / (U + κ·S)           the gain: small while a talker makes S large
 * Wp ← Wp + μ·Kp·conj(Xp)·E
 * Pp ← Pp·(1 − ν·r·Kp·|Xp|²) + q·Gp      Gp is |Wp|², averaged over the band
 * </pre>
 *
 * <p>A talker and a changed room both make E large, and the filter cannot tell them apart. So a
 * correlator looks for the masker in E, and raises P by as much as it finds. The detectors' floor
 * is the largest of U, a learned leak of |Y|², and the room's noise.
 */
@Internal
public final class Tuning {
  private Tuning() {}

  /** The Kalman filter, and when it is told to learn faster or to start again. */
  @Internal
  public static final class Filter {
    /** μ. Over 1, since a partition has fewer taps than a transform has points. */
    public static final float STEP = 1.55f;

    /** ν. Frames of a voice are alike. At 1 the filter grows sure too soon, and stalls. */
    public static final float INDEPENDENT_SHARE = 0.8f;

    /** κ. More holds steadier through double talk, and learns more slowly. */
    public static final float NEAR_SHARE = 0.4f;

    /** For S. It must follow a talker's first syllable before that does harm. */
    public static final float ERROR_SMOOTHING = 0.25f;

    /** q. More follows a drifting room sooner, and removes less from a still one. */
    public static final float WANDER = 3e-6f;

    /** Caps P/G, so that a long silence does not make the filter forget the room. */
    public static final float MOST_WANDER = 0.1f;

    /** How the first P falls with each partition: a reverberation time of 0.8 s. */
    public static final double PRIOR_DECAY_DB = 1.5;

    /** Cutting one partition's wrapped taps costs two transforms. Left, they limit it. */
    public static final int FRAMES_PER_CONSTRAINT = 2;

    /** A correlation that chance passes less than once a year. */
    public static final double SIGNIFICANT_SIGMAS = 7;

    /** Only early echo is measured, and too much uncertainty costs less than too little. */
    public static final double UNCERTAINTY_PER_SHARE = 3;

    /** The first P for a faint echo. With more, the filter learns the room's noise. */
    public static final double LEAST_ECHO_SHARE = 0.1;

    /** Between looks that find nothing. Longer saves work, and finds a change later. */
    public static final int CALM_LOOK_FRAMES = Frames.ofMillis(1500);

    /** Looks in a row that must find the filter misplaced. Moving it loses the room. */
    public static final int MISPLACED_LOOKS = 6;

    /** Looks in a row that must find no echo at all before a lock is taken for chance. */
    public static final int EMPTY_LOOKS = 3;

    /** The share of the error that a broken filter causes. Talkers reach less by chance. */
    public static final double LEAST_HARM = 0.2;

    /** Harm up to this many times U is only a filter that is still learning. */
    public static final double EXPECTED_HARM = 1.5;

    private Filter() {}
  }

  /** The loop that follows the cards' clocks. Timing is in samples. */
  @Internal
  public static final class Drift {
    /** Beyond this the reference's interpolator fails, and the mismatch is a fault. */
    public static final double MAX_DRIFT = 1200e-6;

    /** A correction takes some five frames to come back, so more would ring. */
    public static final double MAX_GAIN = 0.12;

    /** The loop starts wide, to catch the drift before the filter learns a smear. */
    public static final double FIRST_MEMORY_FRAMES = 25;

    /** It ends narrow, so that talk does not shake it. */
    public static final double LAST_MEMORY_FRAMES = 300;

    /** Lets the timing catch up within a probe of 0.3 s. */
    public static final double ERROR_AFTER_SILENCE = 0.3;

    private Drift() {}
  }

  /** What cancelling leaves. The leak is a share of the echo that no linear filter removes. */
  @Internal
  public static final class Residual {
    /** What is assumed until the room has shown its own. */
    public static final float FIRST_LEAK = (float) Levels.powerRatio(-25);

    /** A floor that could rise further would hide talkers; needless sound is the lesser evil. */
    public static final float MOST_LEAK = (float) Levels.powerRatio(-12);

    /** While the microphone clips. More would hide the talker who makes it clip. */
    public static final float CLIPPING_LEAK = (float) Levels.powerRatio(-15);

    /** A frame's step up is small, so that a turn of speech is not learned as leak. */
    public static final float LEAK_UP = (float) Levels.powerRatio(0.02);

    /** The ratio of the steps sets the quantile: one frame in eight lies under it. */
    public static final float LEAK_DOWN = (float) Levels.powerRatio(-0.14);

    /** Distortion spreads, so every band leaks from this share of the mean of all too. */
    public static final float SPREAD = 0.1f;

    /** Missed echo is no cause for doubt 11 dB under the echo. Walkers leave 15. */
    public static final float TOLERABLE_OF_ECHO = 0.08f;

    /** Nor is it under the room's own sound, which hides more than it does. */
    public static final float TOLERABLE_OF_ERROR = 0.5f;

    /** For each look. One look that finds masker is nearly enough to call a room restless. */
    public static final float RESTLESS_RISE = 0.4f;

    /** Talk hides the masker from the looks, so restlessness must last through a turn. */
    public static final float RESTLESS_FALL = 0.06f;

    private Residual() {}
  }

  /** The thresholds of the cues. The papers' own constants stay with their methods. */
  @Internal
  public static final class Detectors {
    /** The floor is an estimate, so a band must pass it by this ratio before it counts. */
    public static final double FLOOR_MARGIN = 1.4;

    /** A log-likelihood ratio that steady noise all but never reaches. */
    public static final double ONSET_EXCESS = 16;

    /** One that it seldom does. Under it, voicing is not even sought, which saves work. */
    public static final double AUDIBLE_EXCESS = 4;

    /** What a frame must score to add to a pitch track. Noise scores about 2.5. */
    public static final float LEAST_VOICING_SCORE = 3.2f;

    /** Voicing that a distant talker reaches, and clatter now and then. */
    public static final double FAINT_EVIDENCE = 4.5;

    /** Voicing that clatter all but never reaches. */
    public static final double VOICED_EVIDENCE = 9;

    private Detectors() {}
  }

  /** How far the gate trusts the network's chance of a talker. */
  @Internal
  public static final class Chances {
    /** Nothing that is left of the masker passes this share of its echo, even with walkers. */
    public static final double MASKER_SHARE = Levels.powerRatio(-6);

    /** Under that share, voicing counts only with this chance, since the masker has it too. */
    public static final double OVER_MASKER_CHANCE = 0.8;

    /** There a mere sound needs this. More loses the first frames of soft turns. */
    public static final double ONSET_CHANCE = 0.08;

    /** A still room reads 0, and one with walkers about 0.1. */
    public static final double RESTLESS = 0.02;

    /** In a restless room the odds of a sound under the masker are divided by this. */
    public static final double RESTLESS_ODDS = 20;

    /** Faint voicing and swelling syllables need this, since clatter gives them too. */
    public static final double OVER_CLATTER_CHANCE = 0.4;

    /** Opens for a sound in a meeting. Less makes typing cause much more sound. */
    public static final double MEETING_CHANCE = 0.5;

    /** Opens for a sound in an empty room, where clatter is likelier than talk. */
    public static final double LIKELY_CHANCE = 0.85;

    /** Opens with no sound over the floor. Less opens for steady noise, and for a probe. */
    public static final double UNAIDED_CHANCE = 0.95;

    /**
     * The same in a meeting. It finds starts under the ventilation, for 1 to 2 % of needless sound.
     */
    public static final double UNAIDED_MEETING_CHANCE = 0.72;

    /** Renews a hold. A mistake costs a whole hold, so it takes more than opening does. */
    public static final double RENEWING_CHANCE = 0.95;

    /** Held for some frames, it stands in for voicing, and so confirms a whisper. */
    public static final double SURE_CHANCE = 0.98;

    /** Those frames. Longer misses short syllables. */
    public static final int SURE_FRAMES = Frames.ofMillis(50);

    private Chances() {}
  }

  /** How long the gate stays open for each kind of sign. */
  @Internal
  public static final class Timing {
    /** An opening outlasts its sound by the closure of a plosive. */
    public static final int SOUND_FRAMES = Frames.ofMillis(150);

    /** Among typing, each 100 ms more for a likely talker covers 0.2 % more, at 3 % needless. */
    public static final int LIKELY_FRAMES = Frames.ofMillis(250);

    /** It outlasts a hint of speech by the wait for the next syllable. */
    public static final int HINT_FRAMES = Frames.ofMillis(400);

    /** It outlasts doubt by the time that the detectors need to find a talker. */
    public static final int DOUBT_FRAMES = Frames.ofMillis(500);

    /** An utterance may run on this long after the last sure speech. Longer is clatter. */
    public static final int TAIL_FRAMES = Frames.ofMillis(300);

    /** A meeting lasts this long after speech. A false confirmation costs as long. */
    public static final int MEETING_FRAMES = Frames.ofMillis(20_000);

    /** The masking that unconfirmed sounds may use up. Less loses the starts of soft turns. */
    public static final int ALLOWANCE_FRAMES = Frames.ofMillis(700);

    /** The share of the time that endless clatter can keep the gate open. */
    public static final double ALLOWANCE_REFILL = 0.03;

    private Timing() {}
  }
}
