package org.speechveil.pipeline;

import java.util.LinkedHashMap;
import java.util.Map;

/** What makes one room harder than another. Levels are in dB over a usual talker. */
final class Conditions {
  static final double NONE = Double.NEGATIVE_INFINITY;

  /** The open masker at the microphone. */
  double echoDb;

  double delayMillis = 60;
  double driftPpm;

  /** Where the loudspeaker saturates, in multiples of the masker's RMS. */
  double headroom = Double.POSITIVE_INFINITY;

  /** The part of the echo that never holds still, relative to the echo. */
  double restlessDb = NONE;

  /** Whether, half way, the room changes and the delay jumps. */
  boolean moves;

  double talkerDb;
  boolean whispers;
  double ventilationDb = -30;

  /** The loudest 10 ms of each noise. */
  double clatterDb = NONE;

  /** The rooms of the manual's table, by name. */
  static Map<String, Conditions> kinds() {
    Map<String, Conditions> kinds = new LinkedHashMap<>();
    kinds.put("apart", new Conditions().echo(NONE));
    kinds.put("level", new Conditions());
    kinds.put("loud", new Conditions().echo(10).lateAndDistorted());
    kinds.put("soft", new Conditions().talker(-12));
    kinds.put("drift", new Conditions().echo(5).drift(80));
    kinds.put("moved", new Conditions().echo(5).moving());
    kinds.put("clatter", new Conditions().talker(NONE).clatter(-3));
    kinds.put("walking", new Conditions().echo(5).restless(-15));
    kinds.put("faint", new Conditions().echo(-34));
    kinds.put("noisy", new Conditions().echo(-5).talker(-10).ventilation(-16));
    kinds.put("whisper", new Conditions().talker(-15).whispering());
    kinds.put("typing", new Conditions().talker(-6).clatter(-3));
    kinds.put("aside", new Conditions().talker(-12).whispering().clatter(-9));
    return kinds;
  }

  private Conditions echo(double db) {
    echoDb = db;
    return this;
  }

  private Conditions lateAndDistorted() {
    delayMillis = 180;
    headroom = 8;
    return this;
  }

  private Conditions drift(double ppm) {
    driftPpm = ppm;
    return this;
  }

  private Conditions restless(double db) {
    restlessDb = db;
    return this;
  }

  private Conditions moving() {
    moves = true;
    return this;
  }

  private Conditions talker(double db) {
    talkerDb = db;
    return this;
  }

  private Conditions whispering() {
    whispers = true;
    return this;
  }

  private Conditions ventilation(double db) {
    ventilationDb = db;
    return this;
  }

  private Conditions clatter(double db) {
    clatterDb = db;
    return this;
  }
}
