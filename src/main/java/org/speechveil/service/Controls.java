package org.speechveil.service;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.speechveil.gate.Mode;
import org.speechveil.journal.JournalEntry;
import org.speechveil.journal.MessageKind;
import org.speechveil.panel.PanelEvent;
import org.speechveil.pipeline.Engine;

/**
 * The one owner of mode and level. The latest change wins, whoever made it. Any thread may call,
 * except the audio threads and the panels': the fire alarm has an {@link AlarmLine} of its own, and
 * is only logged here.
 */
final class Controls {
  /** Who asked for a change, in the journal's words. */
  enum Source {
    CONFIGURATION,
    SAVED_STATE,
    COMMAND_LINE,
    GPIO_PANEL,
    SERIAL_PANEL,
    TIMER;

    String words() {
      return "the " + Values.word(this).replace('-', ' ').replace("gpio", "GPIO");
    }
  }

  private final Engine engine;
  private final Journal journal;
  private final Configuration.Panels panels;
  private final Set<Source> alarms = EnumSet.noneOf(Source.class);
  private SavedState state;
  private Mode mode;
  private Source modeSource;

  /** The unit's name, while the mode is one that a timer has set. */
  private String timer = "";

  private Source levelSource = Source.SAVED_STATE;
  private boolean stopping;

  /** A mode asked for at start wins over the saved one, for this run only. */
  Controls(
      Engine engine,
      Journal journal,
      Configuration config,
      Optional<SavedState> saved,
      Optional<Mode> asked) {
    this.engine = engine;
    this.journal = journal;
    panels = config.panels();
    state = saved.orElse(SavedState.of(config)).under(config);
    mode = asked.orElse(state.mode());
    Source stored = mode == config.mode() ? Source.CONFIGURATION : Source.SAVED_STATE;
    modeSource = asked.isPresent() ? Source.COMMAND_LINE : stored;
    engine.setLevelDbfs(state.levelDbfs());
    engine.setNeededLevelDbfs(state.configuredLevelDbfs());
    applyMode();
  }

  synchronized void handle(PanelEvent event, Source source) {
    switch (event) {
      case MODE_OFF -> setMode(Mode.OFF, source);
      case MODE_AUTO -> setMode(Mode.AUTO, source);
      case MODE_ON -> setMode(Mode.ON, source);
      case MODE_NEXT -> setMode(next(mode), source);
      case LEVEL_UP -> stepLevel(1, source);
      case LEVEL_DOWN -> stepLevel(-1, source);
      case ALARM_ON -> logAlarm(true, source);
      case ALARM_OFF -> logAlarm(false, source);
    }
  }

  synchronized void setMode(Mode chosen, Source source) {
    setMode(chosen, source, "");
  }

  synchronized void setModeByTimer(Mode chosen, String unit) {
    setMode(chosen, Source.TIMER, unit);
  }

  private void setMode(Mode chosen, Source source, String unit) {
    state = state.withMode(chosen);
    if (chosen != mode) {
      mode = chosen;
      modeSource = source;
      timer = unit;
      applyMode();
    }
  }

  synchronized void setLevel(double levelDbfs, Source source) {
    if (levelDbfs != state.levelDbfs()) {
      state = state.withLevel(levelDbfs);
      engine.setLevelDbfs(levelDbfs);
      levelSource = source;
      String line = "level " + Values.plain(levelDbfs) + " dBFS, set by " + source.words();
      journal.writeChange(JournalEntry.NOTICE, MessageKind.LEVEL, line, Values.word(source));
    }
  }

  /** Applies a mode or a level that has been edited, and leaves one that has not. */
  synchronized void reconfigure(Configuration config) {
    SavedState edited = state.under(config);
    if (edited.configuredMode() != state.configuredMode()) {
      setMode(edited.mode(), Source.CONFIGURATION);
    }
    setLevel(edited.levelDbfs(), Source.CONFIGURATION);
    state = edited;
    engine.setNeededLevelDbfs(edited.configuredLevelDbfs());
  }

  /** Fades the masker out for good, and leaves the mode that is saved as it is. */
  synchronized void fadeOut() {
    stopping = true;
    engine.setMode(Mode.OFF);
  }

  synchronized SavedState state() {
    return state;
  }

  synchronized Mode mode() {
    return mode;
  }

  synchronized Source modeSource() {
    return modeSource;
  }

  /** Who has brought this status about, as the journal's field names them. Empty if nobody has. */
  synchronized String whoCaused(Status status) {
    return switch (status.verdict().protection()) {
      case OFF -> modeSetter();
      case ALARM -> alarms.stream().map(Values::word).findFirst().orElse("");
      case DEGRADED -> status.faults().containsKey(Part.LEVEL) ? Values.word(levelSource) : "";
      default -> "";
    };
  }

  private void applyMode() {
    if (!stopping) {
      engine.setMode(mode);
    }
    String line =
        "mode " + Values.word(mode) + ", set by " + (modeSource.words() + " " + timer).strip();
    if (mode == Mode.OFF) {
      line += "; the room is not protected";
    }
    int priority = mode == Mode.OFF ? JournalEntry.WARNING : JournalEntry.NOTICE;
    journal.writeChange(priority, MessageKind.MODE, line, modeSetter());
  }

  private String modeSetter() {
    return timer.isEmpty() ? Values.word(modeSource) : timer;
  }

  /** A button stops at the end of its range, and never moves the level the other way. */
  private void stepLevel(int direction, Source source) {
    double end = state.configuredLevelDbfs() + direction * panels.levelRangeDb();
    end = Math.max(Configuration.MIN_LEVEL_DBFS, Math.min(Configuration.MAX_LEVEL_DBFS, end));
    double room = Math.max(0, direction * (end - state.levelDbfs()));
    double level = state.levelDbfs() + direction * Math.min(panels.levelStepDb(), room);
    if (room > 0) {
      setLevel(Math.round(level * 100) / 100.0, source);
    }
  }

  private void logAlarm(boolean on, Source source) {
    if (on ? !alarms.add(source) : !alarms.remove(source)) {
      return;
    }
    if (on) {
      String line = "fire alarm at " + source.words() + "; silent, the room is not protected";
      journal.writeChange(JournalEntry.WARNING, MessageKind.ALARM, line, Values.word(source));
    } else {
      String then =
          !alarms.isEmpty() ? "another panel holds it" : "mode " + Values.word(mode) + " resumes";
      String line = "fire alarm cleared at " + source.words() + "; " + then;
      journal.writeChange(JournalEntry.NOTICE, MessageKind.ALARM, line, Values.word(source));
    }
  }

  private static Mode next(Mode mode) {
    return switch (mode) {
      case OFF -> Mode.AUTO;
      case AUTO -> Mode.ON;
      case ON -> Mode.OFF;
    };
  }
}
