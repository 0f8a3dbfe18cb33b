package org.speechveil.service;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.speechveil.panel.Panel;
import org.speechveil.panel.PanelEvent;
import org.speechveil.panel.PanelState;

/** A panel's thread's work. It calls nothing that can wait, since it carries the fire alarm. */
record PanelDevice(Panel panel, Supplier<PanelState> state, Consumer<PanelEvent> events)
    implements Device {
  private static final int POLL_MILLIS = 5;

  @Override
  public boolean step() {
    panel.poll(DeviceThread.nowMillis(), state.get(), events);
    DeviceThread.pause(POLL_MILLIS);
    return true;
  }

  @Override
  public Optional<String> complaint() {
    return panel.complaint();
  }

  @Override
  public void close() {
    panel.close();
  }
}
