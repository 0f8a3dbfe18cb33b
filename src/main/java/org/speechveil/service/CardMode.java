package org.speechveil.service;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.speechveil.gate.Mode;
import org.speechveil.journal.JournalEntry;
import org.speechveil.journal.MessageKind;
import org.speechveil.journal.RoomState;

/** The daemon as a process: its control socket, its signals, and systemd. */
public final class CardMode {
  private CardMode() {}

  /**
   * Runs on sound cards until SIGTERM or SIGINT. SIGHUP reloads.
   *
   * @param mode wins over the saved and the configured mode
   * @param waitForCards whether a named card that is absent at start or a unit base that cannot be
   *     loaded is a fault to be waited out, as at boot, or a mistake in the configuration
   */
  public static void run(
      ConfigSource source, Optional<Mode> mode, boolean waitForCards, PrintWriter log) {
    Configuration config = source.load();
    AtomicBoolean stopping = new AtomicBoolean();
    UnixSignals.on("TERM", () -> stopping.set(true));
    UnixSignals.on("INT", () -> stopping.set(true));
    try (Journal journal = Journal.ofRoom(log, config);
        ControlServer server = new ControlServer(config.socket())) {
      SwapGuard.lockMemory();
      Systemd systemd = new Systemd(System.getenv(), journal);
      if (!waitForCards) {
        Preflight.namedCards(source, config.audio());
      }
      Monitoring monitoring = new Monitoring(config, journal);
      long stopMillis;
      try (Daemon daemon =
          new Daemon(source, config, mode, journal, PanelSet.BOARD_PINS, waitForCards)) {
        daemon.start();
        UnixSignals.on("HUP", daemon::reload);
        server.serve(daemon.requests());
        while (!stopping.get()) {
          long tickMillis = DeviceThread.nowMillis();
          Status status = daemon.tick();
          monitoring.update(status, tickMillis);
          if (daemon.settled()) {
            systemd.report(status.summary(), daemon.progressing(), DeviceThread.nowMillis());
          }
          DeviceThread.pause(Supervisor.TICK_MILLIS);
        }
        // A daemon that was stopped while it stood still must log that first.
        daemon.tick();
        stopMillis = DeviceThread.nowMillis();
        systemd.stopping();
      }
      String line = "stopped; the room is not protected";
      journal.writeState(
          JournalEntry.WARNING, MessageKind.STOPPED, line, RoomState.STOPPED, stopMillis);
      monitoring.stop();
    }
  }
}
