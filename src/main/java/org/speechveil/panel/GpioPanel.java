package org.speechveil.panel;

import com.pi4j.context.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.speechveil.gpio.LineAddress;
import org.speechveil.gpio.LinuxGpio;
import org.speechveil.panel.GpioSettings.Pin;

/**
 * Switches and lamps on a board's pins. The fire alarm is claimed, read and reported before all
 * else. A pin that is busy or broken is a complaint, and the others go on working. It is claimed
 * again on another thread, since a dead bus can make each try take a second.
 */
public final class GpioPanel implements Panel {
  private static final int RETRY_MILLIS = 500;
  private static final String UNWATCHED = "the fire alarm is unwatched";

  private final Context pi4j;
  private final Executor retrier;
  private final Map<Pin, GpioPin> pins = new LinkedHashMap<>();
  private CompletableFuture<Void> retry = CompletableFuture.completedFuture(null);
  private long retryDueMillis = Long.MIN_VALUE;
  private volatile boolean closed;
  private @Nullable PanelEvent position;
  private @Nullable PanelEvent alarm;
  private boolean shorted;

  /** Takes the pins from a Pi4J context, which it shuts down when it is closed. */
  public GpioPanel(GpioSettings settings, Context pi4j) {
    this(settings, pi4j, GpioPanel::onNewThread);
  }

  GpioPanel(GpioSettings settings, Context pi4j, Executor retrier) {
    this.pi4j = pi4j;
    this.retrier = retrier;
    if (settings.lines().containsKey(Pin.ALARM)) {
      pins.put(Pin.ALARM, new GpioPin(Pin.ALARM, settings, pi4j));
    }
    for (Pin role : settings.lines().keySet()) {
      pins.putIfAbsent(role, new GpioPin(role, settings, pi4j));
    }
    claimMissingPins();
  }

  /**
   * Opens the board's own pins.
   *
   * @throws UncheckedIOException if the board has none
   */
  public static GpioPanel open(GpioSettings settings) {
    if (!LinuxGpio.hasChips()) {
      throw failure(
          settings, "this board has no GPIO", "set panel.gpio.pins to none, or use a serial panel");
    }
    Map<Integer, LineAddress> lines = new HashMap<>();
    settings.lines().forEach((role, line) -> lines.put(settings.pi4jAddress(role), line));
    try {
      return new GpioPanel(
          settings, LinuxGpio.context(address -> Objects.requireNonNull(lines.get(address))));
    } catch (LinkageError e) {
      throw failure(settings, "cannot reach the GPIO chips", e.toString());
    }
  }

  @Override
  public void poll(long nowMillis, PanelState state, Consumer<PanelEvent> events) {
    // An alarm that cannot be read is not reported as off: one that was on stays on.
    read(Pin.ALARM, nowMillis);
    if (works(Pin.ALARM)) {
      alarm =
          report(alarm, isClosed(Pin.ALARM) ? PanelEvent.ALARM_ON : PanelEvent.ALARM_OFF, events);
    }
    readButton(Pin.MODE_BUTTON, PanelEvent.MODE_NEXT, nowMillis, events);
    readButton(Pin.LEVEL_UP, PanelEvent.LEVEL_UP, nowMillis, events);
    readButton(Pin.LEVEL_DOWN, PanelEvent.LEVEL_DOWN, nowMillis, events);
    readSwitch(nowMillis, events);
    light(Pin.READY_LAMP, state.ready());
    light(Pin.MASKING_LAMP, state.masking());
    light(Pin.FAULT_LAMP, state.fault());
    if (nowMillis >= retryDueMillis && retry.isDone() && !allWork()) {
      retryDueMillis = nowMillis + RETRY_MILLIS;
      retry = CompletableFuture.runAsync(this::claimMissingPins, retrier);
    }
  }

  @Override
  public Optional<String> complaint() {
    if (allWork() && !shorted) {
      return Optional.empty();
    }
    Map<String, String> keysByProblem = new LinkedHashMap<>();
    for (GpioPin pin : pins.values()) {
      String problem = pin.problem();
      if (problem != null) {
        keysByProblem.merge(problem, pin.key(), (first, next) -> first + ", " + next);
      }
    }
    List<String> sentences = new ArrayList<>();
    if (isMissing(Pin.ALARM)) {
      sentences.add(UNWATCHED);
    }
    keysByProblem.forEach((problem, keys) -> sentences.add(keys + ": " + problem));
    if (shorted) {
      sentences.add(
          "the mode switch is at off and on at once; check its wiring and panel.gpio.pull");
    }
    return Optional.of(String.join("; ", sentences)).filter(text -> !text.isEmpty());
  }

  @Override
  public void close() {
    closed = true;
    // The lamps go out now, though a retry that is under way may take long to end.
    pins.values().forEach(pin -> pin.light(false));
    retry = retry.whenComplete((done, error) -> pi4j.shutdown());
  }

  private void claimMissingPins() {
    for (GpioPin pin : pins.values()) {
      if (!closed) {
        pin.claim();
      }
    }
  }

  private void readButton(Pin role, PanelEvent press, long nowMillis, Consumer<PanelEvent> events) {
    if (read(role, nowMillis)) {
      events.accept(press);
    }
  }

  /** A contact that cannot be read never lessens the masking: it may leave off, but not on. */
  private void readSwitch(long nowMillis, Consumer<PanelEvent> events) {
    read(Pin.SWITCH_OFF, nowMillis);
    read(Pin.SWITCH_ON, nowMillis);
    boolean off = isClosed(Pin.SWITCH_OFF);
    boolean on = isClosed(Pin.SWITCH_ON);
    shorted = off && on;
    if (off != on) {
      position = report(position, off ? PanelEvent.MODE_OFF : PanelEvent.MODE_ON, events);
    } else if (!shorted && (position == PanelEvent.MODE_OFF || knownNotToBeOn())) {
      position = report(position, PanelEvent.MODE_AUTO, events);
    }
  }

  private boolean knownNotToBeOn() {
    return works(Pin.SWITCH_ON) || (works(Pin.SWITCH_OFF) && !isMissing(Pin.SWITCH_ON));
  }

  /** Reads a contact, if it is fitted, and tells whether it has just closed. */
  private boolean read(Pin role, long nowMillis) {
    GpioPin pin = pins.get(role);
    return pin != null && pin.read(nowMillis);
  }

  private boolean works(Pin role) {
    GpioPin pin = pins.get(role);
    return pin != null && pin.works();
  }

  private boolean isMissing(Pin role) {
    return pins.containsKey(role) && !works(role);
  }

  private boolean isClosed(Pin role) {
    GpioPin pin = pins.get(role);
    return pin != null && pin.works() && pin.closed();
  }

  private boolean allWork() {
    for (GpioPin pin : pins.values()) {
      if (!pin.works()) {
        return false;
      }
    }
    return true;
  }

  private void light(Pin role, boolean on) {
    GpioPin pin = pins.get(role);
    if (pin != null) {
      pin.light(on);
    }
  }

  private static PanelEvent report(
      @Nullable PanelEvent before, PanelEvent now, Consumer<PanelEvent> events) {
    if (now != before) {
      events.accept(now);
    }
    return now;
  }

  private static void onNewThread(Runnable task) {
    Thread thread = new Thread(task, "gpio-retry");
    thread.setDaemon(true);
    thread.start();
  }

  private static UncheckedIOException failure(GpioSettings settings, String cause, String advice) {
    String risk = settings.lines().containsKey(Pin.ALARM) ? ", so " + UNWATCHED : "";
    return new UncheckedIOException(cause + risk + "; " + advice, new IOException(cause));
  }
}
