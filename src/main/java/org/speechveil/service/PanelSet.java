package org.speechveil.service;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speechveil.panel.GpioPanel;
import org.speechveil.panel.GpioSettings;
import org.speechveil.panel.Panel;
import org.speechveil.panel.PanelEvent;
import org.speechveil.panel.PanelState;
import org.speechveil.panel.SerialPanel;
import org.speechveil.service.Controls.Source;

/** The panels that are fitted, each on a thread of its own. */
final class PanelSet {
  /** Opening the port resets an Arduino, which speaks about two seconds later. */
  private static final int REPORT_MILLIS = 4000;

  /** Pins answer at once, but a slow board takes seconds to load the code that reads them. */
  private static final int GPIO_MILLIS = 20_000;

  /** A method reference would load Pi4J on boards that do not use it. */
  @SuppressWarnings("UnnecessaryLambda")
  static final Function<GpioSettings, Panel> BOARD_PINS = settings -> GpioPanel.open(settings);

  private static final String UNWATCHED = "the fire alarm is unwatched";

  private final Map<Part, DeviceThread> threads = new EnumMap<>(Part.class);
  private final PanelInbox inbox;
  private final Supplier<PanelState> lamps;
  private final boolean alarmOnGpio;
  private volatile long waitEndMillis = Long.MAX_VALUE;
  private volatile long gpioEndMillis = Long.MAX_VALUE;
  private volatile boolean portOpened;

  PanelSet(
      Configuration.Panels fitted,
      Function<GpioSettings, Panel> gpio,
      PanelInbox inbox,
      Supplier<PanelState> lamps) {
    this.inbox = inbox;
    this.lamps = lamps;
    alarmOnGpio = fitted.gpio().filter(PanelSet::hasAlarm).isPresent();
    fitted.gpio().ifPresent(pins -> add(Part.GPIO, Source.GPIO_PANEL, () -> gpio.apply(pins)));
    AtomicReference<@Nullable PanelEvent> position = new AtomicReference<>();
    fitted
        .serial()
        .ifPresent(
            port ->
                add(
                    Part.SERIAL,
                    Source.SERIAL_PANEL,
                    () -> opened(new SerialPanel(port, position))));
  }

  Map<Part, DeviceThread> threads() {
    return threads;
  }

  void start() {
    waitEndMillis = DeviceThread.nowMillis() + REPORT_MILLIS;
    gpioEndMillis = DeviceThread.nowMillis() + GPIO_MILLIS;
    threads.values().forEach(DeviceThread::start);
  }

  /**
   * Whether sound may start: each panel has said where the alarm and its switch stand, has failed
   * to open, or has had its time. A room is not left unmasked for a panel that stays dumb.
   */
  boolean heardFrom(long nowMillis) {
    DeviceThread gpio = threads.get(Part.GPIO);
    DeviceThread serial = threads.get(Part.SERIAL);
    boolean serialKnown =
        serial == null
            || inbox.reported(Source.SERIAL_PANEL)
            || (!portOpened && serial.problem().isPresent());
    boolean gpioKnown = gpio == null || (gpio.settled() && !gpio.hung());
    return (serialKnown || nowMillis >= waitEndMillis) && (gpioKnown || nowMillis >= gpioEndMillis);
  }

  /** A panel's problem, with what it means for the fire alarm. */
  String explain(Part part, String problem) {
    DeviceThread thread = threads.get(part);
    boolean gone = thread != null && (!thread.working() || thread.hung());
    boolean watchesAlarm = part == Part.SERIAL || alarmOnGpio;
    return gone && watchesAlarm && !problem.contains("unwatched")
        ? problem + "; " + UNWATCHED
        : problem;
  }

  private static boolean hasAlarm(GpioSettings gpio) {
    return gpio.pins().containsKey(GpioSettings.Pin.ALARM)
        || gpio.otherLines().containsKey(GpioSettings.Pin.ALARM);
  }

  private Panel opened(Panel panel) {
    if (!portOpened) {
      waitEndMillis = DeviceThread.nowMillis() + REPORT_MILLIS;
      portOpened = true;
    }
    return panel;
  }

  private void add(Part part, Source who, Supplier<Panel> opener) {
    threads.put(
        part,
        new DeviceThread(
            part, () -> new PanelDevice(opener.get(), lamps, event -> inbox.post(event, who))));
  }
}
