package org.speechveil.service;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.speechveil.dsp.Frames;
import org.speechveil.echo.PathStatus;
import org.speechveil.gate.Mode;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.pipeline.EngineHealth;
import org.speechveil.pipeline.EngineStatus;
import org.speechveil.verdict.Evidence;
import org.speechveil.verdict.Evidence.Sound;
import org.speechveil.verdict.Fault;
import org.speechveil.verdict.Verdict;

/**
 * Gathers the faults of the engine, the devices and the settings, and the evidence for the verdict.
 * The supervisor's thread calls {@link #advance}; any may call the rest.
 */
final class Examiner {
  /** A level further under the configured one than this no longer gives what was measured. */
  private static final double LEVEL_ALLOWANCE_DB = 3;

  /** While a card is away or starting, its own fault says more than the engine's echo of it. */
  private static final int GRACE_MILLIS = 1500;

  /** Until the JIT has compiled them, the stages fall behind on a slow board. */
  private static final int WARM_UP_FRAMES = 5 * Frames.PER_SECOND;

  /** Without these the masker still covers the room, and can still be checked. */
  private static final List<Part> BESIDE_THE_SOUND = List.of(Part.GPIO, Part.SERIAL, Part.STATE);

  private final Devices devices;
  private final Controls controls;
  private final Map<Part, Supplier<Optional<String>>> otherChecks = new EnumMap<>(Part.class);
  private volatile MaskerSettings masker;
  private volatile long graceEndMillis = Long.MAX_VALUE;
  private volatile boolean started;

  Examiner(Devices devices, Controls controls, MaskerSettings masker) {
    this.devices = devices;
    this.controls = controls;
    this.masker = masker;
  }

  /** Adds a source of a fault that may let speech out. Call it before the supervisor starts. */
  void include(Part part, Supplier<Optional<String>> check) {
    otherChecks.put(part, check);
  }

  /** Takes the loudspeakers' names from a configuration that has been reloaded. */
  void setMasker(MaskerSettings masker) {
    this.masker = masker;
  }

  /**
   * Follows the cards.
   *
   * @param waiting whether the engine is still kept silent for the panels
   * @param resumed whether the whole process has just stood still
   */
  void advance(long nowMillis, boolean waiting, boolean resumed) {
    boolean working = devices.working(Part.MICROPHONE) && devices.working(Part.OUTPUT);
    if (!working || resumed || graceEndMillis == Long.MAX_VALUE) {
      graceEndMillis = nowMillis + GRACE_MILLIS;
    }
    started |= working && !waiting;
  }

  Map<Part, Fault> faults(EngineStatus engine, EngineHealth health, long nowMillis) {
    MaskerSettings named = masker;
    Map<Part, Fault> faults =
        EngineFaults.describe(engine, health, channel -> named.loudspeaker(channel).name());
    if (nowMillis < graceEndMillis) {
      faults.remove(Part.PIPELINE);
      if (health.deafness().isEmpty()) {
        faults.remove(Part.MICROPHONE);
      }
    } else if (engine.playedFrames() < WARM_UP_FRAMES && engine.failures() == 0) {
      faults.remove(Part.PIPELINE);
    }
    otherChecks.forEach(
        (part, check) ->
            check.get().ifPresent(why -> faults.putIfAbsent(part, Fault.leaking(why))));
    devices
        .problems()
        .forEach(
            (part, why) -> faults.put(part, new Fault(why, !BESIDE_THE_SOUND.contains(part), 0)));
    double configuredDbfs = controls.state().configuredLevelDbfs();
    // Rounded, since -26.1 less 3 is not -29.1 in binary.
    double underDb = Math.round((configuredDbfs - engine.levelDbfs()) * 100) / 100.0;
    if (underDb > LEVEL_ALLOWANCE_DB && engine.mode() != Mode.OFF) {
      faults.put(
          Part.LEVEL,
          Fault.leaking(
              "%s dB under the configured one; raise it, or run `speechveil level %s`"
                  .formatted(Values.plain(underDb), Values.plain(configuredDbfs))));
    }
    return faults;
  }

  Verdict verdict(EngineStatus engine, EngineHealth health, Map<Part, Fault> faults) {
    Map<String, Fault> byName = new LinkedHashMap<>();
    faults.forEach((part, fault) -> byName.put(part.word(), fault));
    List<PathStatus.Proof> proofs = health.paths().stream().map(PathStatus::proof).toList();
    return Verdict.of(new Evidence(controls.mode(), engine.alarm(), sound(engine), proofs, byName));
  }

  private Sound sound(EngineStatus engine) {
    if (!started) {
      return Sound.STARTING;
    } else if (!devices.flowing(Part.OUTPUT)) {
      return Sound.STOPPED;
    }
    return engine.masking() ? Sound.UP : Sound.DOWN;
  }
}
