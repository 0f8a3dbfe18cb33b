package org.speechveil.panel;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.speechveil.Internal;
import org.speechveil.io.FileErrors;

/**
 * A panel behind a serial port. Lines are written on a thread of their own, so that a panel that
 * has stopped reading cannot hold up its own fire alarm.
 */
public final class SerialPanel implements Panel {
  private static final int HEARTBEAT_MILLIS = 1000;

  /** How long garbage is complained of, and how long a write may hang before it is. */
  private static final int COMPLAINT_MILLIS = 3000;

  private static final int FAREWELL_MILLIS = 100;

  private static final String UNWATCHED = "; the fire alarm is unwatched";

  private final Path path;
  private final SerialPort port;
  private final SerialProtocol protocol;
  private final Liveness liveness = new Liveness();
  private final byte[] received = new byte[1024];
  private final ExecutorService writer = Executors.newSingleThreadExecutor();
  private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);
  private PanelState shown = PanelState.DARK;
  private long nextLineMillis = Long.MIN_VALUE;
  private long garbageUntilMillis = Long.MIN_VALUE;
  private Optional<String> complaint = Optional.empty();

  /**
   * Opens the port, following its link afresh: an adapter may come back under another name.
   *
   * @throws UncheckedIOException if it is missing, forbidden or busy
   */
  public SerialPanel(SerialSettings settings) {
    this(settings, new AtomicReference<>());
  }

  /** With a memory of where the switch stood, so that plugging it in again is no change of mode. */
  @Internal
  public SerialPanel(SerialSettings settings, AtomicReference<@Nullable PanelEvent> position) {
    protocol = new SerialProtocol(position);
    path = settings.port();
    try {
      Path device = path.toRealPath();
      if (!Files.isReadable(device) || !Files.isWritable(device)) {
        throw failure("permission denied; see that this user is in the group dialout");
      }
      port = SerialLibrary.port(device.toString());
    } catch (IOException e) {
      throw failure(FileErrors.reason(e) + "; plug the panel in, or correct panel.serial.port");
    } catch (SerialPortInvalidPortException | LinkageError e) {
      throw failure("cannot use it: " + e.toString().lines().findFirst().orElse(""));
    }
    port.setBaudRate(settings.baud());
    // In the non-blocking mode, a write to a full port spins.
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, FAREWELL_MILLIS, 0);
    if (!port.openPort()) {
      throw failure("busy, or not a serial port; stop the program that holds it");
    }
  }

  @Override
  public void poll(long nowMillis, PanelState state, Consumer<PanelEvent> events) {
    // isOpen() stays true when an adapter is unplugged; these calls fail.
    int waiting = port.bytesAvailable();
    int count =
        waiting > 0 ? port.readBytes(received, Math.min(waiting, received.length)) : waiting;
    if (count < 0) {
      throw failure("unplugged; check its cable");
    }
    if (!protocol.accept(received, count, event -> pass(event, nowMillis, events))) {
      garbageUntilMillis = nowMillis + COMPLAINT_MILLIS;
    }
    if (writing.isDone() && (nowMillis >= nextLineMillis || !state.equals(shown))) {
      writing = CompletableFuture.runAsync(() -> write(state), writer);
      shown = state;
      nextLineMillis = nowMillis + HEARTBEAT_MILLIS;
    }
    boolean dead = liveness.dead(protocol.commands() > 0, nowMillis);
    if (nowMillis < garbageUntilMillis) {
      String garbage = path + " sends lines that are not commands; check panel.serial.baud";
      complaint = Optional.of(dead ? garbage + UNWATCHED : garbage);
    } else if (dead) {
      complaint = Optional.of(path + " is silent; check the panel's power and cable" + UNWATCHED);
    } else if (nowMillis > nextLineMillis + COMPLAINT_MILLIS) {
      complaint = Optional.of(path + " has stopped reading; reset the panel");
    } else {
      complaint = Optional.empty();
    }
  }

  @Override
  public Optional<String> complaint() {
    return complaint;
  }

  @Override
  public void close() {
    writer.execute(() -> write(PanelState.DARK));
    writer.shutdown();
    try {
      // Closing discards what has not been sent yet.
      TimeUnit.MILLISECONDS.sleep(FAREWELL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    port.closePort();
  }

  private void pass(PanelEvent event, long nowMillis, Consumer<PanelEvent> events) {
    events.accept(event);
    if (event == PanelEvent.ALARM_ON || event == PanelEvent.ALARM_OFF) {
      liveness.reported(event == PanelEvent.ALARM_ON, nowMillis);
    }
  }

  private void write(PanelState state) {
    byte[] line = SerialProtocol.format(state).getBytes(StandardCharsets.US_ASCII);
    port.writeBytes(line, line.length);
  }

  private UncheckedIOException failure(String problem) {
    return new UncheckedIOException(path + ": " + problem, new IOException(problem));
  }
}
