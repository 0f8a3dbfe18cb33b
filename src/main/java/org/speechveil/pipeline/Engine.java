package org.speechveil.pipeline;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.speechveil.Internal;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.echo.LoudspeakerWatch;
import org.speechveil.echo.PlayedHistory;
import org.speechveil.gate.Mode;
import org.speechveil.masker.LevelFollower;
import org.speechveil.masker.Limiter;
import org.speechveil.masker.Masker;
import org.speechveil.masker.TalkMeter;

/**
 * The way of one frame from the line-in to the loudspeakers: {@link #cancel}, {@link #detect},
 * {@link #play}. Each of the three belongs to one thread at a time, and they meet only in volatile
 * fields, so playback never waits for capture. The setters and {@link #status} serve any thread.
 *
 * <p>The engine knows no device or wall clock. A {@link Pipeline} feeds it.
 */
public final class Engine {
  private static final EngineFault[] FAULTS = EngineFault.values();

  /** By now the full level has come round through the cards and filled the room. */
  private static final int SETTLED_FRAMES = Frames.ofMillis(600);

  /** A probe is as loud as the usual idle floor. */
  private static final float PROBE_GAIN = (float) Levels.gain(-20);

  final PlayedHistory played;
  final StallWatch stalls = new StallWatch();
  final Listening listening;

  private final Failures failures;
  private final LoudspeakerWatch loudspeakers;
  private final Hearing hearing;
  private final TalkMeter talk;
  private final LevelFollower follower;
  private final MaskerSlot masker;
  private final Fader fader = new Fader();
  private final Limiter[] limiters;
  private final OutputCheck[] outputChecks;
  private final float idleGain;

  private volatile Mode mode = Mode.AUTO;
  private volatile double levelDbfs;
  private volatile boolean alarm;
  private volatile boolean waiting;
  private volatile double neededLevelDbfs;
  private volatile boolean gateOpen = true;
  private volatile boolean speech;
  private volatile double boostDb;
  private volatile float gain;
  private volatile int framesAtFullLevel;

  /** Starts in mode {@code auto}, with as many loudspeakers as the masker has channels. */
  public Engine(EngineSettings settings, Masker masker) {
    played = new PlayedHistory(masker.channels());
    failures = new Failures(played);
    loudspeakers = new LoudspeakerWatch(played);
    listening = new Listening(settings, played, loudspeakers);
    hearing = new Hearing(loudspeakers);
    talk = new TalkMeter(settings.follow());
    follower = new LevelFollower(settings.follow());
    this.masker = new MaskerSlot(masker, failures);
    limiters = new Limiter[masker.channels()];
    Arrays.setAll(limiters, unused -> new Limiter());
    outputChecks = new OutputCheck[masker.channels()];
    Arrays.setAll(outputChecks, unused -> new OutputCheck(failures));
    idleGain = (float) Levels.gain(settings.gate().idleFloorDb());
    levelDbfs = settings.levelDbfs();
    neededLevelDbfs = levelDbfs;
  }

  /** The first listening stage: takes our own sound out of the microphone. */
  void cancel(HeardFrame frame) {
    hearing.before(frame.samples, framesAtFullLevel > 0);
    listening.cancel(frame, framesAtFullLevel == SETTLED_FRAMES, hearing.clipped());
    hearing.after(frame.samples, frame.playedCount, gain, speech);
  }

  /** The second listening stage: looks for speech in what is left. */
  void detect(HeardFrame frame) {
    gateOpen = listening.detect(frame);
    speech = frame.speech;
    double talkerDbfs = Levels.dbfs(frame.samples);
    boostDb = follower.boostDb(frame.speech, talkerDbfs);
    talk.accept(frame.speech, talkerDbfs, boostDb + levelDbfs - neededLevelDbfs);
  }

  /** Writes the next frame for each loudspeaker. */
  public void play(float[][] frames) {
    stalls.tick();
    Mode asked = mode;
    boolean silenced = alarm || waiting;
    boolean open = !silenced && asked != Mode.OFF && (asked == Mode.ON || gateOpen || heldUp());
    float level = level();
    float idle = hearing.probing() ? Math.max(idleGain, PROBE_GAIN) : idleGain;
    if (silenced) {
      fader.cut();
    } else {
      fader.moveTowards(open ? level : asked == Mode.OFF ? 0 : level * idle);
    }
    masker.next(frames);
    for (int channel = 0; channel < limiters.length; channel++) {
      fader.apply(frames[channel]);
      limiters[channel].process(frames[channel]);
      outputChecks[channel].process(frames[channel], fader.gain() * masker.gain(channel));
    }
    played.append(frames);
    gain = fader.gain();
    framesAtFullLevel = open ? Math.min(framesAtFullLevel + 1, SETTLED_FRAMES) : 0;
  }

  /** Starts the cancelling stage afresh after it threw, since its state may be the cause. */
  void cancelFailed(Throwable cause) {
    failures.record(EngineFault.STAGE_FAILED, cause);
    listening.restartCancelling();
  }

  /** As {@link #cancelFailed}, for the detecting stage. */
  void detectFailed(Throwable cause) {
    failures.record(EngineFault.STAGE_FAILED, cause);
    listening.restartDetecting();
  }

  /** Whether the masker has been at its full level for a while. */
  boolean maskingSteadily() {
    return framesAtFullLevel == SETTLED_FRAMES;
  }

  public int channels() {
    return limiters.length;
  }

  public void setMode(Mode mode) {
    this.mode = mode;
  }

  public void setLevelDbfs(double levelDbfs) {
    this.levelDbfs = levelDbfs;
  }

  /** While the fire alarm is on, the engine is silent from the end of the next frame. */
  public void setAlarm(boolean alarm) {
    this.alarm = alarm;
  }

  /** Keeps the engine silent while it is not yet known whether the fire alarm is on. */
  @Internal
  public void setWaiting(boolean waiting) {
    this.waiting = waiting;
  }

  /** Sets the level at which the masker covers talk up to its limit: the configured one. */
  @Internal
  public void setNeededLevelDbfs(double neededLevelDbfs) {
    this.neededLevelDbfs = neededLevelDbfs;
  }

  /** Holds the room to a baseline. What that lacks is learned once it is heard steadily. */
  @Internal
  public void setBaseline(Baseline baseline) {
    hearing.expect(baseline);
  }

  /** The baseline that was set, with what has been learned since. It allocates. */
  @Internal
  public Baseline baseline() {
    return hearing.baseline(listening.canceller().status().delayMillis());
  }

  /** Fades over to another masker with the same number of channels. */
  public void setMasker(Masker masker) {
    this.masker.replace(masker);
  }

  /** The RMS of the last frame played, before the limiter: level, gate and fade together. */
  public float gain() {
    return gain;
  }

  /** Allocates, so it is not for the audio threads. */
  public EngineStatus status() {
    Set<EngineFault> faults = EnumSet.allOf(EngineFault.class);
    faults.removeIf(fault -> !has(fault));
    return new EngineStatus(
        mode,
        levelDbfs,
        alarm,
        framesAtFullLevel > 0,
        faults,
        listening.canceller().status(),
        stalls.played(),
        stalls.heard.get(),
        stalls.dropped.get(),
        failures.count(),
        failures.last());
  }

  /** Allocates, so it is not for the audio threads. */
  @Internal
  public EngineHealth health() {
    return new EngineHealth(
        loudspeakers.paths(),
        Optional.ofNullable(hearing.deafness()),
        hearing.microphoneDbfs(),
        failures.wrongSound(),
        talk.excessDb(),
        Optional.ofNullable(listening.trouble()),
        listening.troubleFigure());
  }

  /** Whether {@link #status} or {@link #health} has a fault to tell. It does not allocate. */
  @Internal
  public boolean anyFault() {
    for (EngineFault fault : FAULTS) {
      if (has(fault)) {
        return true;
      }
    }
    return loudspeakers.anySleeps() || listening.trouble() != null || talk.excessDb() > 0;
  }

  /** Whether the gate cannot be relied on to open in time. */
  private boolean heldUp() {
    return hearing.unproven() || anyFault();
  }

  /** A level that is no number would stay in the fader for good. */
  private float level() {
    double dbfs = levelDbfs + boostDb;
    if (Double.isNaN(dbfs) || dbfs == Double.POSITIVE_INFINITY) {
      failures.recordWrongSound();
      dbfs = EngineSettings.DEFAULT.levelDbfs();
    }
    return (float) Levels.gain(dbfs);
  }

  private boolean has(EngineFault fault) {
    return switch (fault) {
      case MICROPHONE_STALLED -> stalls.stalled();
      case MICROPHONE_SILENT -> hearing.deafness() != null;
      case STAGE_BEHIND -> stalls.behind();
      case STAGE_FAILED, MASKER_FAILED -> failures.recent(fault);
      case LOUDSPEAKER_LOST -> hearing.loudspeakerFailed();
    };
  }
}
