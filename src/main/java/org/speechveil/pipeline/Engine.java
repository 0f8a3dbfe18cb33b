package org.speechveil.pipeline;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.echo.LoudspeakerWatch;
import org.speechveil.echo.PlayedHistory;
import org.speechveil.gate.Mode;
import org.speechveil.masker.LevelFollower;
import org.speechveil.masker.Limiter;
import org.speechveil.masker.Masker;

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

  final PlayedHistory played;
  final Progress progress = new Progress();

  private final Failures failures;
  private final Microphone microphone = new Microphone();
  private final LevelFollower follower;
  private final MaskerSlot masker;
  private final Fader fader = new Fader();
  private final Limiter[] limiters;
  private final float idleGain;
  private final Listening listening;

  private volatile Mode mode = Mode.AUTO;
  private volatile double levelDbfs;
  private volatile boolean alarm;
  private volatile boolean gateOpen = true;
  private volatile double boostDb;
  private volatile float gain;
  private volatile int framesAtFullLevel;

  /** Starts in mode {@code auto}, with as many loudspeakers as the masker has channels. */
  public Engine(EngineSettings settings, Masker masker) {
    played = new PlayedHistory(masker.channels());
    failures = new Failures(played);
    listening = new Listening(settings, played, new LoudspeakerWatch(played));
    follower = new LevelFollower(settings.follow());
    this.masker = new MaskerSlot(masker, failures);
    limiters = new Limiter[masker.channels()];
    Arrays.setAll(limiters, unused -> new Limiter());
    idleGain = (float) Levels.gain(settings.gate().idleFloorDb());
    levelDbfs = settings.levelDbfs();
  }

  /** The first listening stage: takes our own sound out of the microphone. */
  void cancel(HeardFrame frame) {
    microphone.condition(frame.samples);
    listening.cancel(frame, framesAtFullLevel == SETTLED_FRAMES, microphone.clipped());
  }

  /** The second listening stage: looks for speech in what is left. */
  void detect(HeardFrame frame) {
    gateOpen = listening.detect(frame);
    boostDb = follower.boostDb(frame.speech, Levels.dbfs(frame.samples));
  }

  /** Writes the next frame for each loudspeaker. */
  public void play(float[][] frames) {
    progress.tick();
    Mode asked = mode;
    boolean silenced = alarm;
    boolean open = !silenced && asked != Mode.OFF && (asked == Mode.ON || gateOpen || anyFault());
    float level = (float) Levels.gain(levelDbfs + boostDb);
    if (silenced) {
      fader.cut();
    } else {
      fader.moveTowards(open ? level : asked == Mode.OFF ? 0 : level * idleGain);
    }
    masker.next(frames);
    for (int channel = 0; channel < limiters.length; channel++) {
      fader.apply(frames[channel]);
      limiters[channel].process(frames[channel]);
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
        progress.played(),
        progress.heard.get(),
        progress.dropped.get(),
        failures.count(),
        failures.last());
  }

  private boolean anyFault() {
    for (EngineFault fault : FAULTS) {
      if (has(fault)) {
        return true;
      }
    }
    return false;
  }

  private boolean has(EngineFault fault) {
    return switch (fault) {
      case MICROPHONE_STALLED -> progress.stalled();
      case MICROPHONE_SILENT -> microphone.silent();
      case STAGE_BEHIND -> progress.behind();
      case STAGE_FAILED, MASKER_FAILED -> failures.recent(fault);
      // A dead microphone hears no loudspeaker either, and is not their fault.
      case LOUDSPEAKER_LOST -> listening.canceller().lostLoudspeaker() && !microphone.silent();
    };
  }
}
