package org.speechveil.service;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.speechveil.journal.JournalEntry;
import org.speechveil.journal.MessageKind;
import org.speechveil.panel.PanelState;
import org.speechveil.pipeline.Engine;
import org.speechveil.pipeline.EngineHealth;
import org.speechveil.pipeline.EngineStatus;
import org.speechveil.verdict.Fault;
import org.speechveil.verdict.Verdict;

/**
 * Looks at the engine and the devices, and tells the verdict to the lamps and the journal. It has
 * no clock or thread of its own. One thread calls {@link #tick}; any may ask for the status.
 */
final class Supervisor {
  /** Quick enough for a lamp or a button. The fire alarm does not wait for it. */
  static final int TICK_MILLIS = 100;

  /** A card that has taken nothing for this long is not making sound, whatever was asked of it. */
  static final int FLOWING_MILLIS = 250;

  /** Lamps that have not been set for this long no longer know, and must not claim. */
  private static final int STALE_MILLIS = 2000;

  private static final int STAGE_HUNG_MILLIS = 5000;

  /** No output buffer rides out a pause this long. */
  private static final int PAUSE_MILLIS = 400;

  private static final String PAUSED = "the daemon stood still; see what stopped or starved it";

  private final Engine engine;
  private final Controls controls;
  private final PanelInbox inbox;
  private final Meters meters;
  private final Devices devices;
  private final Examiner examiner;
  private final Journal journal;
  private final FaultLog faultLog;
  private final LapseLog lapseLog;
  private final List<DropoutLog> dropoutLogs;
  private final LoadMeter load;
  private final long healthMillis;
  private final long startMillis;
  private volatile PanelState shown = PanelState.DARK;
  private volatile long tickMillis;
  private Map<Part, String> loggedFaults = Map.of();
  private List<String> loggedWarnings = List.of();
  private boolean waiting = true;
  private long healthDueMillis;
  private long playedFrames;
  private long heardFrames;
  private long heardAtMillis;

  /** Keeps the engine silent until the panels have been heard from. */
  Supervisor(
      Engine engine,
      Controls controls,
      PanelInbox inbox,
      Meters meters,
      Devices devices,
      Journal journal,
      Configuration config,
      long startMillis) {
    this.engine = engine;
    this.controls = controls;
    this.inbox = inbox;
    this.meters = meters;
    this.devices = devices;
    this.journal = journal;
    this.startMillis = startMillis;
    examiner = new Examiner(devices, controls, config.masker());
    faultLog = new FaultLog(journal);
    lapseLog = new LapseLog(journal);
    DropoutLog output = new DropoutLog(Part.OUTPUT, meters.outputLostMillis::get, journal);
    dropoutLogs =
        List.of(output, new DropoutLog(Part.MICROPHONE, meters.inputLostMillis::get, journal));
    examiner.include(Part.OUTPUT, output::fault);
    load = new LoadMeter(meters);
    healthMillis = TimeUnit.SECONDS.toMillis(config.healthSeconds());
    healthDueMillis = startMillis + healthMillis;
    tickMillis = startMillis;
    heardAtMillis = startMillis;
    engine.setWaiting(true);
  }

  Examiner examiner() {
    return examiner;
  }

  /** Applies what the panels have sent, logs what has changed, and sets the lamps. */
  Status tick(long nowMillis) {
    // Asked first, so that a switch at off is delivered before the first sound.
    boolean heardFrom = !waiting || devices.panelsHeardFrom(nowMillis);
    inbox.deliver(controls::handle);
    if (waiting && heardFrom) {
      waiting = false;
      engine.setWaiting(false);
    }
    EngineStatus now = engine.status();
    examiner.advance(nowMillis, waiting, logPause(now, nowMillis));
    if (now.heardFrames() != heardFrames || !devices.flowing(Part.MICROPHONE)) {
      heardFrames = now.heardFrames();
      heardAtMillis = nowMillis;
    }
    load.update(nowMillis);
    dropoutLogs.forEach(log -> log.update(nowMillis));
    Status status = status(now, nowMillis);
    shown = status.forPanels();
    tickMillis = nowMillis;
    loggedFaults = status.faults();
    faultLog.update(loggedFaults, nowMillis);
    lapseLog.update(status.verdict(), controls.whoCaused(status), nowMillis);
    if (!status.cards().warnings().equals(loggedWarnings)) {
      loggedWarnings = status.cards().warnings();
      loggedWarnings.forEach(journal::warning);
    }
    if (nowMillis >= healthDueMillis) {
      String line = status.health(load.takePeriod());
      journal.writeState(
          JournalEntry.INFO, MessageKind.HEALTH, line, journal.run().state(), nowMillis);
      healthDueMillis = nowMillis + healthMillis;
    }
    return status;
  }

  /** Whether every thread does its work or waits for a missing device, as of the last tick. */
  boolean progressing() {
    return tickMillis - heardAtMillis < STAGE_HUNG_MILLIS && !devices.hung();
  }

  /** Puts the lamps out, and closes the journal's accounts. */
  void finish(long nowMillis) {
    shown = PanelState.DARK;
    faultLog.flush();
    dropoutLogs.forEach(DropoutLog::flush);
    lapseLog.finish(nowMillis);
  }

  /** What the lamps should show. If the ticks stop, that is a fault and no masking. */
  PanelState shown(long nowMillis) {
    PanelState last = shown;
    return nowMillis - tickMillis < STALE_MILLIS || last.equals(PanelState.DARK)
        ? last
        : new PanelState(last.mode(), false, true, false, last.alarm(), last.levelDbfs());
  }

  Status status(long nowMillis) {
    return status(engine.status(), nowMillis);
  }

  /**
   * A process that is stopped or starved cannot log so at the time. It shows afterwards, as a gap
   * between ticks in which next to nothing was played, and is dated back to the tick before.
   */
  private boolean logPause(EngineStatus now, long nowMillis) {
    long gapMillis = nowMillis - tickMillis;
    long playedMillis = (now.playedFrames() - playedFrames) * 10;
    boolean paused = shown.ready() && gapMillis - playedMillis > PAUSE_MILLIS;
    playedFrames = now.playedFrames();
    if (paused) {
      Map<Part, String> faults = new EnumMap<>(Part.class);
      faults.putAll(loggedFaults);
      faults.put(Part.OUTPUT, PAUSED);
      faultLog.update(faults, tickMillis);
      if (!shown.alarm() && !shown.mode().equals("off")) {
        lapseLog.update(Verdict.degraded(List.of("output: " + PAUSED), 0), "", tickMillis);
      }
    }
    return paused;
  }

  private Status status(EngineStatus now, long nowMillis) {
    EngineHealth health = engine.health();
    Map<Part, Fault> faults = examiner.faults(now, health, nowMillis);
    return new Status(
        examiner.verdict(now, health, faults),
        controls.mode(),
        controls.modeSource(),
        now.levelDbfs(),
        now.alarm(),
        devices.flowing(Part.OUTPUT),
        devices.parts(),
        FaultLog.messages(faults),
        now.echo(),
        health.paths(),
        health.microphoneDbfs(),
        meters.microphoneClips(),
        new Status.Cards(meters.queueMillis, meters.realTime, meters.cardWarnings()),
        new Status.Dropouts(meters.underruns.get(), meters.overruns.get(), now.droppedFrames()),
        load.sinceStart(),
        TimeUnit.MILLISECONDS.toSeconds(nowMillis - startMillis));
  }
}
