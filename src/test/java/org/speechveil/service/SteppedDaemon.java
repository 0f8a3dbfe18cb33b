package org.speechveil.service;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.masker.Masker;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.panel.PanelEvent;
import org.speechveil.pipeline.Engine;
import org.speechveil.pipeline.Pipeline;
import org.speechveil.service.Controls.Source;

/**
 * All of the daemon but its threads and cards, in a {@link FaultyRoom}, stepped by frames. It keeps
 * its state in a real folder, so that it can be restarted.
 */
final class SteppedDaemon {
  private static final int TICK_FRAMES = Frames.ofMillis(Supervisor.TICK_MILLIS);

  final FaultyRoom room;
  final Configuration config;
  final Meters meters = new Meters();
  Engine engine;
  Controls controls;
  Supervisor supervisor;
  BaselineFile baseline;
  Status status;
  long nowMillis;
  boolean stagesRun = true;
  boolean panelsHeardFrom = true;

  private final StringWriter log = new StringWriter();
  private final float[] heard = new float[Frames.SIZE];
  private final float[][] played;
  private PanelInbox inbox;
  private Pipeline pipeline;
  private long frames;
  private int starts;

  SteppedDaemon(Path folder, FaultyRoom room, String... settings) {
    this.room = room;
    List<String> overrides = new ArrayList<>(List.of(settings));
    overrides.add("state.directory=" + folder);
    overrides.add("audio.loudspeakers=" + room.channels());
    config = new ConfigSource(Optional.empty(), overrides).load();
    played = new float[room.channels()][Frames.SIZE];
    restart();
  }

  /** As after a power cut: only the state folder is left. */
  void restart() {
    Journal journal = new Journal(new PrintWriter(log), true);
    engine = new Engine(config.engine(), masker());
    pipeline = new Pipeline(engine);
    Optional<SavedState> saved = Optional.ofNullable(controls).map(Controls::state);
    controls = new Controls(engine, journal, config, saved, Optional.empty());
    baseline = new BaselineFile(config.stateDirectory(), engine, journal);
    inbox = new PanelInbox(new AlarmLine(engine::setAlarm));
    supervisor =
        new Supervisor(engine, controls, inbox, meters, new Cards(), journal, config, nowMillis);
    supervisor.examiner().include(Part.BASELINE, baseline::damage);
  }

  Masker masker() {
    return new SpeechMasker(config.masker(), room.channels(), CryptoRandom.fromSeed(++starts));
  }

  void press(PanelEvent event) {
    inbox.post(event, Source.SERIAL_PANEL);
  }

  /** Plays with nothing captured, as a real output does while the input is still opening. */
  SteppedDaemon playBeforeCapture(int frames) {
    status = supervisor.tick(nowMillis);
    for (int frame = 0; frame < frames; frame++) {
      room.capture(heard);
      engine.play(played);
      room.play(played);
    }
    return this;
  }

  SteppedDaemon run(double seconds) {
    return run(seconds, () -> {});
  }

  /** Runs a check after each tick of the supervisor. */
  SteppedDaemon run(double seconds, Runnable check) {
    for (int left = Frames.ofMillis(1000 * seconds); left > 0; left--) {
      room.capture(heard);
      pipeline.capture(heard);
      if (stagesRun) {
        pipeline.drain();
      }
      engine.play(played);
      room.play(played);
      nowMillis += 10;
      if (++frames % TICK_FRAMES == 0) {
        status = supervisor.tick(nowMillis);
        baseline.save();
        check.run();
      }
    }
    return this;
  }

  /** The seconds until the condition holds, or infinity if it does not within the limit. */
  double secondsUntil(double limit, Predicate<Status> condition) {
    for (double seconds = 0.05; seconds < limit; seconds += 0.05) {
      if (condition.test(run(0.05).status)) {
        return seconds;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  boolean baselineIsComplete() {
    return status.paths().stream().allMatch(path -> path.baseline().isPresent());
  }

  String protection() {
    return status.verdict().protection().word();
  }

  String journal() {
    return log.toString();
  }

  private final class Cards implements Devices {
    @Override
    public Set<Part> parts() {
      return Set.of(Part.OUTPUT, Part.MICROPHONE);
    }

    @Override
    public boolean working(Part card) {
      return true;
    }

    @Override
    public boolean flowing(Part card) {
      return true;
    }

    @Override
    public Map<Part, String> problems() {
      return Map.of();
    }

    @Override
    public boolean panelsHeardFrom(long nowMillis) {
      return panelsHeardFrom;
    }

    @Override
    public boolean hung() {
      return false;
    }
  }
}
