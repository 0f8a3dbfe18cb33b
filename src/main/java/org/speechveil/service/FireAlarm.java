package org.speechveil.service;

import java.util.ArrayList;
import java.util.List;
import org.speechveil.Internal;
import org.speechveil.panel.PanelEvent;
import org.speechveil.panel.PanelState;

/**
 * The configured panels, for a command that plays sound while no daemon runs. Whatever plays must
 * ask {@link #sounding} before each frame.
 */
@Internal
public final class FireAlarm implements AutoCloseable {
  private static final int CLOSE_MILLIS = 500;

  private final AlarmLine line = new AlarmLine(unused -> {});
  private final PanelInbox inbox = new PanelInbox(line);
  private final PanelSet panels;
  private volatile PanelState lamps = PanelState.DARK;

  private FireAlarm(Configuration config) {
    panels = new PanelSet(config.panels(), PanelSet.BOARD_PINS, inbox, () -> lamps);
  }

  /** Opens the panels and waits, for a few seconds at most, until they have reported. */
  public static FireAlarm watch(Configuration config) {
    FireAlarm alarm = new FireAlarm(config);
    alarm.panels.start();
    while (!alarm.panels.heardFrom(DeviceThread.nowMillis())) {
      DeviceThread.pause(Supervisor.TICK_MILLIS);
    }
    return alarm;
  }

  /** Whether any panel reports the alarm. It takes no lock, and any thread may ask. */
  public boolean sounding() {
    return line.sounding();
  }

  /** What is wrong with the panels, a line for each. Show these before playing. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    panels
        .threads()
        .forEach(
            (part, thread) ->
                thread
                    .problem()
                    .ifPresent(
                        why -> problems.add(part.word() + ": " + panels.explain(part, why))));
    return problems;
  }

  /** What was switched since the last call. The alarm is there when it changes. */
  public List<PanelEvent> events() {
    List<PanelEvent> events = new ArrayList<>();
    inbox.deliver((event, source) -> events.add(event));
    return events;
  }

  /** Sets the lamps, for an installer to check. They start dark. */
  public void show(PanelState state) {
    lamps = state;
  }

  @Override
  public void close() {
    lamps = PanelState.DARK;
    panels.threads().values().forEach(DeviceThread::stop);
    DeviceThread.await(
        () -> panels.threads().values().stream().allMatch(DeviceThread::ended), CLOSE_MILLIS);
  }
}
