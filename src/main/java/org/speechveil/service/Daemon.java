package org.speechveil.service;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.gate.Mode;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.HighBandNoise;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.panel.GpioPanel;
import org.speechveil.panel.GpioSettings;
import org.speechveil.panel.Panel;
import org.speechveil.panel.SerialPanel;
import org.speechveil.pipeline.Engine;
import org.speechveil.pipeline.Pipeline;
import org.speechveil.service.Controls.Source;

/** The appliance, wired together: the engine, a thread for each device, and their supervisor. */
final class Daemon implements AutoCloseable {
  /** A fire alarm or a switch at off must be known before the first sound. */
  private static final int GPIO_WAIT_MILLIS = 3000;

  private static final int FADE_MILLIS = 700;
  private static final float FADED_GAIN = 2e-4f;
  private static final int CLOSE_MILLIS = 500;

  private final ConfigSource source;
  private final Configuration config;
  private final Journal journal;
  private final Engine engine;
  private final Pipeline pipeline;
  private final Controls controls;
  private final Supervisor supervisor;
  private final Meters meters = new Meters();
  private final Map<Part, DeviceThread> threads = new EnumMap<>(Part.class);
  private volatile HighBandNoise[] highBand;

  Daemon(ConfigSource source, Configuration config, Optional<Mode> mode, Journal journal) {
    // A method reference would load Pi4J on boards that do not use it.
    this(source, config, mode, journal, settings -> GpioPanel.open(settings));
  }

  /** With other pins than the board's own. */
  Daemon(
      ConfigSource source,
      Configuration config,
      Optional<Mode> mode,
      Journal journal,
      Function<GpioSettings, Panel> gpio) {
    this.source = source;
    this.config = config;
    this.journal = journal;
    int channels = config.audio().loudspeakers();
    engine = new Engine(config.engine(), Preflight.masker(source, config.masker(), channels));
    pipeline = new Pipeline(engine);
    highBand = highBand(config.masker(), config);
    StateFile stateFile = new StateFile(config.stateDirectory());
    controls = new Controls(engine, journal, config, stateFile.read(), mode);
    supervisor = new Supervisor(engine, controls, meters, threads, journal, config.healthSeconds());
    add(
        Part.OUTPUT,
        () -> new Playback(config.audio(), engine, () -> highBand, controls::alarm, meters));
    add(Part.MICROPHONE, () -> new Capture(config.audio(), pipeline, meters));
    add(Part.STATE, () -> stateFile.writer(controls::state));
    config
        .panels()
        .gpio()
        .ifPresent(pins -> addPanel(Part.GPIO, Source.GPIO_PANEL, () -> gpio.apply(pins)));
    config
        .panels()
        .serial()
        .ifPresent(port -> addPanel(Part.SERIAL, Source.SERIAL_PANEL, () -> new SerialPanel(port)));
  }

  void start() {
    tick(); // So that the first thing a panel shows is true.

    DeviceThread gpio = threads.get(Part.GPIO);
    if (gpio != null) {
      gpio.start();
      DeviceThread.await(gpio::settled, GPIO_WAIT_MILLIS);
    }
    pipeline.start(meters::heard);
    threads.values().stream().filter(thread -> thread != gpio).forEach(DeviceThread::start);
  }

  /** One round of supervision. One thread calls it, every {@link Supervisor#TICK_MILLIS}. */
  Status tick() {
    return supervisor.tick(DeviceThread.nowMillis());
  }

  /** Whether every device has either started or shown its fault. */
  boolean settled() {
    return threads.values().stream().allMatch(DeviceThread::settled);
  }

  boolean progressing() {
    return supervisor.progressing();
  }

  Requests requests() {
    return new Requests(controls, supervisor::status, this::reload);
  }

  /** Reads the configuration again. The new voices are built here while the old ones play on. */
  synchronized Reply reload() {
    try {
      Configuration edited = source.load();
      engine.setMasker(Preflight.masker(source, edited.masker(), engine.channels()));
      highBand = highBand(edited.masker(), config);
      controls.reconfigure(edited);
      List<String> waiting = needingRestart(edited);
      if (waiting.isEmpty()) {
        journal.notice("configuration reloaded");
        return new Reply(Reply.OK, "configuration reloaded");
      }
      String line = "configuration reloaded; restart to apply " + String.join(", ", waiting);
      journal.warning(line);
      return new Reply(Reply.OK, line);
    } catch (BadInputException | UncheckedIOException e) {
      return refuse(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return refuse(
          "the old and the new unit bases do not fit in memory together; restart instead");
    }
  }

  private Reply refuse(String reason) {
    String line = "reload refused, the old settings stay: " + reason;
    journal.error(line);
    return new Reply(Reply.REFUSED, line);
  }

  /** Puts the lamps out, fades the masker and closes the devices, within a second and a half. */
  @Override
  public void close() {
    supervisor.finish();
    controls.fadeOut();
    if (supervisor.status().ready()) {
      DeviceThread.await(() -> engine.gain() < FADED_GAIN, FADE_MILLIS);
      DeviceThread.pause(config.audio().bufferMillis());
    }
    threads.values().forEach(DeviceThread::stop);
    DeviceThread.await(() -> threads.values().stream().allMatch(DeviceThread::ended), CLOSE_MILLIS);
    pipeline.close();
  }

  private void add(Part part, Supplier<Device> opener) {
    threads.put(part, new DeviceThread(part, opener));
  }

  private void addPanel(Part part, Source who, Supplier<Panel> opener) {
    add(
        part,
        () ->
            new PanelDevice(opener.get(), supervisor::shown, event -> controls.handle(event, who)));
  }

  private static HighBandNoise[] highBand(MaskerSettings masker, Configuration running) {
    HighBandNoise[] noises = new HighBandNoise[running.audio().loudspeakers()];
    int rateHz = running.audio().rateHz();
    Arrays.setAll(
        noises, channel -> new HighBandNoise(masker, channel, rateHz, CryptoRandom.fromSystem()));
    return noises;
  }

  private List<String> needingRestart(Configuration edited) {
    Map<String, Function<Configuration, Object>> groups =
        Map.of(
            "audio", Configuration::audio,
            "masker.follow", settings -> settings.engine().follow(),
            "gate", settings -> settings.engine().gate(),
            "echo", settings -> settings.engine().echo(),
            "panel", Configuration::panels,
            "control", Configuration::socket,
            "state", Configuration::stateDirectory,
            "journal", Configuration::healthSeconds);
    return groups.entrySet().stream()
        .filter(group -> !group.getValue().apply(edited).equals(group.getValue().apply(config)))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }
}
