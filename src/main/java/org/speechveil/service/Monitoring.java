package org.speechveil.service;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.speechveil.gate.Mode;
import org.speechveil.journal.Cover;
import org.speechveil.journal.JournalSocket;
import org.speechveil.journal.LiveFile;
import org.speechveil.journal.Metrics;
import org.speechveil.journal.Pulse;

/**
 * Keeps the pulse and the metrics file fresh. It is fed by the supervisor's ticks, so both stand
 * still when those do. The thread that ticks may call.
 */
final class Monitoring {
  /** A crash is dated at most this much too early. */
  private static final int PULSE_MILLIS = 500;

  private static final int METRICS_MILLIS = 3000;

  private final Journal journal;
  private final String room;
  private final Optional<LiveFile> pulseFile;
  private final Optional<LiveFile> metricsFile;
  private long pulseDueMillis = Long.MIN_VALUE;
  private long metricsDueMillis = Long.MIN_VALUE;
  private @Nullable Metrics metrics;

  /** Logs a crash of the run before. Take the control socket first, to be sure that it is over. */
  Monitoring(Configuration config, Journal journal) {
    this.journal = journal;
    room = config.monitor().room();
    Path pulse = Pulse.fileBeside(config.socket());
    if (JournalSocket.mayBeListening()) {
      Pulse.read(pulse).ifPresent(last -> journal.writeFieldsOnly(last.crashEntry()));
      pulseFile =
          Optional.of(new LiveFile(pulse, "rw-r-----", why -> log("pulse", why, "control.socket")));
    } else {
      pulseFile = Optional.empty();
    }
    metricsFile =
        config
            .monitor()
            .metricsFile()
            .map(
                file ->
                    new LiveFile(file, "rw-r--r--", why -> log("metrics", why, "metrics.file")));
  }

  /** Takes a status that has been logged, and the time at which its tick began. */
  void update(Status status, long tickMillis) {
    if (pulseFile.isPresent() && tickMillis >= pulseDueMillis) {
      pulseFile.get().replace(journal.run().pulse(room, tickMillis).format());
      pulseDueMillis = tickMillis + PULSE_MILLIS;
    }
    Cover cover = journal.run().state().cover();
    if (metricsFile.isPresent()
        && (metrics == null || cover != metrics.cover() || tickMillis >= metricsDueMillis)) {
      metrics = metricsOf(status, cover);
      metricsFile.get().replace(metrics.format());
      metricsDueMillis = tickMillis + METRICS_MILLIS;
    }
  }

  /** Only for a stop that was asked for: a pulse that is left behind means a crash. */
  void stop() {
    pulseFile.ifPresent(LiveFile::remove);
    if (metricsFile.isPresent() && metrics != null) {
      metricsFile.get().replace(metrics.stopped().format());
      metricsFile.get().finish();
    }
  }

  private Metrics metricsOf(Status status, Cover cover) {
    Map<String, Boolean> modes = new HashMap<>();
    for (Mode mode : Mode.values()) {
      modes.put(Values.word(mode), mode == status.mode());
    }
    Map<String, Boolean> faults = new HashMap<>();
    for (Part part : Part.values()) {
      faults.put(part.word(), status.faults().containsKey(part));
    }
    return new Metrics(
        room,
        cover,
        modes,
        status.levelDbfs(),
        faults,
        Map.of("output", status.dropouts().output(), "input", status.dropouts().input()),
        journal.run().lapses(),
        status.uptimeSeconds());
  }

  private void log(String file, Optional<String> problem, String key) {
    if (problem.isPresent()) {
      journal.warning(
          file
              + ": "
              + problem.get()
              + "; set "
              + key
              + " to a file in a folder that the daemon can write");
    } else {
      journal.notice(file + ": the file is being written again");
    }
  }
}
