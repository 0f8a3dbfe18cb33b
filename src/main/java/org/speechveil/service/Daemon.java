package org.speechveil.service;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.gate.Mode;
import org.speechveil.io.BadInputException;
import org.speechveil.journal.JournalEntry;
import org.speechveil.journal.MessageKind;
import org.speechveil.masker.HighBandNoise;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.panel.GpioSettings;
import org.speechveil.panel.Panel;
import org.speechveil.panel.PanelState;
import org.speechveil.pipeline.Engine;
import org.speechveil.pipeline.Pipeline;

/** The appliance, wired together: the engine, a thread for each device, and their supervisor. */
final class Daemon implements AutoCloseable {
  private static final int FADE_MILLIS = 700;
  private static final float FADED_GAIN = 2e-4f;

  private final ConfigSource source;
  private final Configuration config;
  private final Journal journal;
  private final boolean unattended;
  private final Engine engine;
  private final Pipeline pipeline;
  private final Controls controls;
  private final Supervisor supervisor;
  private final Meters meters = new Meters();
  private final DeviceThreads devices;
  private final BaselineFile baseline;
  private volatile HighBandNoise[] highBand;
  private volatile Optional<String> maskerFault = Optional.empty();

  Daemon(ConfigSource source, Configuration config, Optional<Mode> mode, Journal journal) {
    this(source, config, mode, journal, PanelSet.BOARD_PINS, false);
  }

  /** With other pins than the board's own. */
  Daemon(
      ConfigSource source,
      Configuration config,
      Optional<Mode> mode,
      Journal journal,
      Function<GpioSettings, Panel> gpio) {
    this(source, config, mode, journal, gpio, false);
  }

  /** When unattended, as at boot, a masker that cannot be made is a fault and not the end. */
  Daemon(
      ConfigSource source,
      Configuration config,
      Optional<Mode> mode,
      Journal journal,
      Function<GpioSettings, Panel> gpio,
      boolean unattended) {
    this.source = source;
    this.config = config;
    this.journal = journal;
    this.unattended = unattended;
    if (!unattended) {
      Preflight.namedBases(source, config.masker());
    }
    engine =
        new Engine(
            config.engine(), BootMasker.noise(config.masker(), config.audio().loudspeakers()));
    pipeline = new Pipeline(engine);
    highBand = highBand(config.masker(), config);
    StateFile stateFile = new StateFile(config.stateDirectory());
    controls = new Controls(engine, journal, config, stateFile.read(), mode);
    baseline = new BaselineFile(config.stateDirectory(), engine, journal);
    AlarmLine alarm = new AlarmLine(engine::setAlarm);
    PanelInbox inbox = new PanelInbox(alarm);
    devices = new DeviceThreads(new PanelSet(config.panels(), gpio, inbox, this::lamps));
    devices.add(
        Part.OUTPUT,
        () -> new Playback(config.audio(), engine, () -> highBand, alarm::sounding, meters));
    devices.add(Part.MICROPHONE, () -> new Capture(config.audio(), pipeline, meters));
    devices.add(Part.STATE, () -> stateFile.writer(controls::state, baseline));
    supervisor =
        new Supervisor(
            engine, controls, inbox, meters, devices, journal, config, DeviceThread.nowMillis());
    supervisor.examiner().include(Part.BASELINE, baseline::damage);
    supervisor.examiner().include(Part.MASKER, () -> maskerFault);
  }

  /**
   * Masks with noise at once, and returns when the voices have joined it. There is no tick
   * meanwhile, so the verdict stays at starting, and a wait for a panel's report goes on.
   *
   * @throws BadInputException if the masker cannot be made, unless the daemon is unattended
   */
  void start() {
    tick(); // So that the first thing a panel shows is true.
    pipeline.start(RealTime.listening(meters::heard));
    devices.start();
    loadVoices();
  }

  private void loadVoices() {
    if (unattended) {
      BootMasker nearest = BootMasker.load(source, config.masker(), engine.channels());
      engine.setMasker(nearest.masker());
      maskerFault = nearest.fault();
    } else {
      engine.setMasker(Preflight.masker(source, config.masker(), engine.channels()));
    }
  }

  /** One round of supervision. One thread calls it, every {@link Supervisor#TICK_MILLIS}. */
  Status tick() {
    devices.rescue();
    return supervisor.tick(DeviceThread.nowMillis());
  }

  /** Whether every device has either started or shown its fault. */
  boolean settled() {
    return devices.settled();
  }

  boolean progressing() {
    return supervisor.progressing();
  }

  Requests requests() {
    return new Requests(controls, this::status, this::reload, baseline::replace);
  }

  /** Reads the configuration again. The new voices are built here while the old ones play on. */
  synchronized Reply reload() {
    try {
      Configuration edited = source.load();
      engine.setMasker(Preflight.masker(source, edited.masker(), engine.channels()));
      highBand = highBand(edited.masker(), config);
      maskerFault = Optional.empty();
      controls.reconfigure(edited);
      supervisor.examiner().setMasker(edited.masker());
      List<String> waiting = needingRestart(edited);
      if (waiting.isEmpty()) {
        journal.write(JournalEntry.NOTICE, MessageKind.CONFIGURATION, "configuration reloaded");
        return new Reply(Reply.OK, "configuration reloaded");
      }
      String line = "configuration reloaded; restart to apply " + String.join(", ", waiting);
      journal.write(JournalEntry.WARNING, MessageKind.CONFIGURATION, line);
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
    journal.write(JournalEntry.ERROR, MessageKind.CONFIGURATION, line);
    return new Reply(Reply.REFUSED, line);
  }

  /** Puts the lamps out, fades the masker and closes the devices, within a second and a half. */
  @Override
  public void close() {
    supervisor.finish(DeviceThread.nowMillis());
    controls.fadeOut();
    if (status().ready()) {
      DeviceThread.await(() -> engine.gain() < FADED_GAIN, FADE_MILLIS);
      DeviceThread.pause(config.audio().bufferMillis());
    }
    devices.stop();
    pipeline.close();
  }

  private Status status() {
    return supervisor.status(DeviceThread.nowMillis());
  }

  private PanelState lamps() {
    return supervisor.shown(DeviceThread.nowMillis());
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
            "audio",
            Configuration::audio,
            "masker.follow",
            settings -> settings.engine().follow(),
            "gate",
            settings -> settings.engine().gate(),
            "echo",
            settings -> settings.engine().echo(),
            "panel",
            Configuration::panels,
            "control",
            Configuration::socket,
            "state",
            Configuration::stateDirectory,
            "journal",
            Configuration::healthSeconds,
            "room",
            settings -> settings.monitor().roomName(),
            "metrics",
            settings -> settings.monitor().metricsFile());
    return groups.entrySet().stream()
        .filter(group -> !group.getValue().apply(edited).equals(group.getValue().apply(config)))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }
}
