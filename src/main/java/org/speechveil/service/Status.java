package org.speechveil.service;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.HdrHistogram.Histogram;
import org.speechveil.dsp.Frames;
import org.speechveil.echo.EchoStatus;
import org.speechveil.echo.LoudspeakerState;
import org.speechveil.echo.PathStatus;
import org.speechveil.gate.Mode;
import org.speechveil.panel.PanelState;
import org.speechveil.verdict.Verdict;

/**
 * The daemon at one moment, and each way of showing it.
 *
 * @param ready the output card is taking sound
 * @param parts the devices that are configured
 */
record Status(
    Verdict verdict,
    Mode mode,
    Controls.Source modeSource,
    double levelDbfs,
    boolean alarm,
    boolean ready,
    Set<Part> parts,
    Map<Part, String> faults,
    EchoStatus echo,
    List<PathStatus> paths,
    double microphoneDbfs,
    boolean microphoneClips,
    Cards cards,
    Dropouts dropouts,
    Load load,
    long uptimeSeconds) {

  private static final int JSON_VERSION = 1;

  /** Counts since the start: the output ran dry, the input overflowed, the ring had no room. */
  record Dropouts(long output, long input, long ring) {}

  /**
   * What the daemon costs.
   *
   * @param percent of one core, for the whole process, over the last five seconds
   * @param enginePercent the engine's mean time for a frame, as a share of 10 ms
   * @param p999Millis the time within which it finished 99.9 % of frames
   */
  record Load(double percent, double enginePercent, double p999Millis) {
    static Load of(double percent, Histogram micros) {
      return new Load(
          percent,
          micros.getMean() * Frames.PER_SECOND / 1e4,
          micros.getValueAtPercentile(99.9) / 1e3);
    }
  }

  /**
   * How the cards were opened.
   *
   * @param queueMillis the sound that the output keeps queued
   * @param warnings what is amiss with them, though they work
   */
  record Cards(int queueMillis, boolean realTime, List<String> warnings) {}

  boolean masking() {
    return verdict.maskingLamp();
  }

  boolean faulty() {
    return verdict.faultLamp();
  }

  PanelState forPanels() {
    return new PanelState(
        Values.word(mode),
        masking(),
        faulty(),
        ready,
        alarm,
        Math.round(levelDbfs),
        verdict.protection().word());
  }

  /** For systemd's status line, which any user can read: so it does not tell when people talk. */
  String summary() {
    List<String> parts = new ArrayList<>();
    parts.add("mode " + Values.word(mode) + ", level " + Values.plain(levelDbfs) + " dBFS");
    if (alarm) {
      parts.add("FIRE ALARM");
    }
    if (!faults.isEmpty()) {
      parts.add("FAULT: " + String.join(", ", faults.keySet().stream().map(Part::word).toList()));
    }
    return String.join("; ", parts);
  }

  /** For the journal, with the load of the latest period. */
  String health(Load latest) {
    return "health: %s; dropouts %s; %s; loudspeakers %s; load %s"
        .formatted(summary(), dropoutWords(), echoWords(), loudspeakerWords(), words(latest));
  }

  String text() {
    List<String> lines = new ArrayList<>();
    lines.add("protection:   " + verdict.protection().word());
    verdict.reasons().stream()
        .filter(reason -> !isFault(reason))
        .forEach(reason -> lines.add("reason:       " + reason));
    lines.add("mode:         " + Values.word(mode) + ", set by " + modeSource.words());
    lines.add("masking:      " + (masking() ? "yes" : alarm ? "no, fire alarm" : "no"));
    lines.add("level:        " + Values.plain(levelDbfs) + " dBFS");
    lines.add("microphone:   %.0f dBFS".formatted(microphoneDbfs));
    lines.add("loudspeakers: " + loudspeakerWords());
    lines.add("echo:         " + echoWords());
    lines.add("dropouts:     " + dropoutWords());
    lines.add("load:         " + words(load));
    cards.warnings.forEach(warning -> lines.add("warning:      " + warning));
    faults.forEach((part, message) -> lines.add("fault:        " + part.word() + ": " + message));
    if (faults.isEmpty()) {
      lines.add("fault:        none");
    }
    return String.join("\n", lines);
  }

  String json() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("version", JSON_VERSION);
      json.writeStringField("protection", verdict.protection().word());
      json.writeArrayFieldStart("reasons");
      for (String reason : verdict.reasons()) {
        json.writeString(reason);
      }
      json.writeEndArray();
      json.writeStringField("mode", Values.word(mode));
      json.writeStringField("mode_source", Values.word(modeSource));
      json.writeNumberField("level_dbfs", levelDbfs);
      json.writeBooleanField("ready", ready);
      json.writeBooleanField("masking", masking());
      json.writeBooleanField("alarm", alarm);
      json.writeBooleanField("fault", faulty());
      json.writeObjectFieldStart("faults");
      for (Map.Entry<Part, String> fault : faults.entrySet()) {
        json.writeStringField(fault.getKey().word(), fault.getValue());
      }
      json.writeEndObject();
      json.writeArrayFieldStart("loudspeakers");
      for (LoudspeakerState state : echo.loudspeakers()) {
        json.writeString(Values.word(state));
      }
      json.writeEndArray();
      json.writeArrayFieldStart("under_baseline_db");
      for (PathStatus path : paths) {
        if (measured(path)) {
          json.writeNumber(Math.round(path.shortfallDb()));
        } else {
          json.writeNull();
        }
      }
      json.writeEndArray();
      json.writeNumberField("microphone_dbfs", rounded(microphoneDbfs));
      json.writeNumberField("delay_millis", rounded(echo.delayMillis()));
      json.writeNumberField("drift_ppm", rounded(echo.driftPpm()));
      json.writeNumberField("echo_removed_db", rounded(echo.removedDb()));
      json.writeNumberField("buffer_millis", cards.queueMillis);
      json.writeBooleanField("real_time", cards.realTime);
      json.writeNumberField("output_dropouts", dropouts.output);
      json.writeNumberField("input_dropouts", dropouts.input);
      json.writeNumberField("dropped_frames", dropouts.ring);
      json.writeNumberField("load_percent", rounded(load.percent));
      json.writeNumberField("engine_percent", rounded(load.enginePercent));
      json.writeNumberField("frame_p999_millis", rounded(load.p999Millis));
      json.writeNumberField("uptime_seconds", uptimeSeconds);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Whether a path's shortfall is a figure worth showing. */
  static boolean measured(PathStatus path) {
    return path.proof() != PathStatus.Proof.NEVER_HEARD
        && path.proof() != PathStatus.Proof.AWAITED
        && Double.isFinite(path.shortfallDb());
  }

  private boolean isFault(String reason) {
    return faults.values().stream().anyMatch(reason::endsWith);
  }

  private String loudspeakerWords() {
    List<String> words = new ArrayList<>();
    for (LoudspeakerState state : echo.loudspeakers()) {
      words.add((words.size() + 1) + " " + Values.word(state).replace('-', ' '));
    }
    return String.join(", ", words);
  }

  private String echoWords() {
    return "delay %.0f ms, drift %d ppm, echo removed %.0f dB"
        .formatted(echo.delayMillis(), Math.round(echo.driftPpm()), echo.removedDb());
  }

  private String dropoutWords() {
    return "%d output, %d input, %d frames"
        .formatted(dropouts.output, dropouts.input, dropouts.ring);
  }

  private static String words(Load load) {
    return "%.1f %% of a core, 99.9 %% of frames within %.1f ms"
        .formatted(load.percent, load.p999Millis);
  }

  private static double rounded(double number) {
    return Math.round(number * 100) / 100.0;
  }
}
