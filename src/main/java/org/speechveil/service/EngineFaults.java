package org.speechveil.service;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.speechveil.echo.DeviceTrouble;
import org.speechveil.echo.PathStatus;
import org.speechveil.gate.Mode;
import org.speechveil.pipeline.Deafness;
import org.speechveil.pipeline.EngineFault;
import org.speechveil.pipeline.EngineHealth;
import org.speechveil.pipeline.EngineStatus;
import org.speechveil.verdict.Fault;

/** Puts the engine's faults into words, the same for the daemon and for the pipe. */
final class EngineFaults {
  /** How long the engine watches a dead signal or a stalled card before it calls it so. */
  private static final int DEAD_SIGNAL_MILLIS = 2000;

  private static final int STALL_MILLIS = 250;

  private EngineFaults() {}

  /**
   * A fault for each part that has one.
   *
   * @param names each channel's loudspeaker, or an empty text if it has no name
   */
  static Map<Part, Fault> describe(
      EngineStatus status, EngineHealth health, IntFunction<String> names) {
    Map<Part, Fault> faults = new EnumMap<>(Part.class);
    health
        .trouble()
        .ifPresent(
            trouble ->
                faults.put(part(trouble), Fault.leaking(trouble.message(health.troubleFigure()))));
    // A device in trouble makes the loudspeakers look unheard, and is not their fault.
    boolean measurable = health.trouble().isEmpty();
    for (EngineFault fault : status.faults()) {
      switch (fault) {
        case MICROPHONE_STALLED ->
            faults.put(
                Part.MICROPHONE,
                new Fault("it has stalled; check the card's cable", true, STALL_MILLIS));
        case MICROPHONE_SILENT ->
            health
                .deafness()
                .filter(kind -> measurable || kind != Deafness.LOST_THE_ROOM)
                .ifPresent(kind -> faults.putIfAbsent(Part.MICROPHONE, deaf(kind, health)));
        case STAGE_FAILED, STAGE_BEHIND -> faults.putIfAbsent(Part.PIPELINE, stage(fault, status));
        case MASKER_FAILED -> faults.put(Part.MASKER, masker(status, health));
        case LOUDSPEAKER_LOST -> {
          if (measurable) {
            faults.put(Part.LOUDSPEAKER, failed(health, names));
          }
        }
      }
    }
    if (health.paths().stream().anyMatch(PathStatus::sleeps)) {
      faults.putIfAbsent(
          Part.LOUDSPEAKER,
          Fault.harmless(
              "its amplifier sleeps between turns and wakes late, so the masker stays up;"
                  + " turn its automatic standby off"));
    }
    if (health.talkExcessDb() > 0 && status.mode() != Mode.OFF) {
      faults.put(
          Part.TALK,
          Fault.leaking(
              "raised voices, %.0f dB louder than the masker covers; lower them, or raise the level"
                  .formatted(Math.ceil(health.talkExcessDb()))));
    }
    return faults;
  }

  /** An exception and where it came from, on one line. */
  static String thrown(Throwable error) {
    StackTraceElement[] stack = error.getStackTrace();
    return error + (stack.length == 0 ? "" : " at " + stack[0]);
  }

  private static String thrown(EngineStatus status) {
    return status.lastFailure().map(EngineFaults::thrown).orElse("it");
  }

  private static Part part(DeviceTrouble trouble) {
    return switch (trouble) {
      case LATE_OUTPUT, CLOCK_MISMATCH, JUMPING_DELAY -> Part.OUTPUT;
      default -> Part.MICROPHONE;
    };
  }

  private static Fault deaf(Deafness kind, EngineHealth health) {
    String message =
        switch (kind) {
          case FLAT -> "it gives digital silence; check its cable, and unmute it";
          case DITHER ->
              "it gives next to nothing; check its cable, power and gain, and audio.input-channel";
          case STUCK -> "it repeats the same samples; plug its card in again";
          case LOST_THE_ROOM ->
              "it hears neither the masker nor the room's own noise as it did;"
                  + " check its cable, power and gain";
        };
    long ageMillis = kind == Deafness.LOST_THE_ROOM ? failingMillis(health) : DEAD_SIGNAL_MILLIS;
    return new Fault(message, true, ageMillis);
  }

  private static Fault stage(EngineFault fault, EngineStatus status) {
    return Fault.leaking(
        fault == EngineFault.STAGE_FAILED
            ? "a stage threw and was restarted; please report " + thrown(status)
            : "it is behind; stop other programs, or lower echo.tail-millis");
  }

  /** White noise hides speech less well than the masker that the level was set for. */
  private static Fault masker(EngineStatus status, EngineHealth health) {
    return Fault.leaking(
        health.wrongSound()
            ? "it gives silence or no numbers, and plain noise stands in; please report it"
            : "it threw and plain noise stands in; please report " + thrown(status));
  }

  private static Fault failed(EngineHealth health, IntFunction<String> names) {
    List<String> findings = new ArrayList<>();
    for (int channel = 0; channel < health.paths().size(); channel++) {
      PathStatus path = health.paths().get(channel);
      if (path.proof() == PathStatus.Proof.FAILED) {
        String name = names.apply(channel);
        findings.add(
            "channel "
                + (channel + 1)
                + (name.isEmpty() ? "" : " (" + name + ")")
                + (Double.isFinite(path.shortfallDb())
                    ? " is %.0f dB under its baseline".formatted(path.shortfallDb())
                    : " has gone quiet"));
      }
    }
    String message = findings.isEmpty() ? "one was not heard" : String.join(" and ", findings);
    return new Fault(message + "; check its amplifier and wiring", true, failingMillis(health));
  }

  private static long failingMillis(EngineHealth health) {
    return health.paths().stream().mapToLong(PathStatus::failingMillis).max().orElse(0);
  }
}
