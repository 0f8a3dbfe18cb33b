package org.speechveil.service;

import java.nio.file.Path;
import java.util.Optional;
import org.speechveil.Internal;
import org.speechveil.audio.CardSettings;
import org.speechveil.echo.EchoSettings;
import org.speechveil.gate.GateSettings;
import org.speechveil.gate.Mode;
import org.speechveil.journal.MonitorSettings;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.panel.GpioSettings;
import org.speechveil.panel.SerialSettings;
import org.speechveil.pipeline.EngineSettings;

/**
 * Every setting, checked, as each package's own record. conf/speechveil.conf describes the keys.
 */
public record Configuration(
    Mode mode,
    CardSettings audio,
    MaskerSettings masker,
    EngineSettings engine,
    Panels panels,
    Path socket,
    Path stateDirectory,
    int healthSeconds,
    MonitorSettings monitor) {

  public static final double MIN_LEVEL_DBFS = -70;
  public static final double MAX_LEVEL_DBFS = -6;

  /** The panels that are fitted, and the step and reach of their level buttons. */
  public record Panels(
      Optional<SerialSettings> serial,
      Optional<GpioSettings> gpio,
      double levelStepDb,
      double levelRangeDb) {}

  /** With the room named after its board, and no metrics. */
  public Configuration(
      Mode mode,
      CardSettings audio,
      MaskerSettings masker,
      EngineSettings engine,
      Panels panels,
      Path socket,
      Path stateDirectory,
      int healthSeconds) {
    this(
        mode,
        audio,
        masker,
        engine,
        panels,
        socket,
        stateDirectory,
        healthSeconds,
        MonitorSettings.DEFAULT);
  }

  /** With every setting. */
  @Internal
  public Configuration {}

  @Internal
  @Override
  public MonitorSettings monitor() {
    return monitor;
  }

  static boolean isLevel(double dbfs) {
    return dbfs >= MIN_LEVEL_DBFS && dbfs <= MAX_LEVEL_DBFS;
  }

  static Path socket(Values values) {
    return values.path("control.socket", "auto").orElseGet(Places::socket);
  }

  static Configuration read(Values values) {
    return new Configuration(
        values.choice("mode", Mode.class),
        CardKeys.read(values),
        MaskerKeys.read(values),
        engine(values),
        panels(values),
        socket(values),
        values.path("state.directory", "auto").orElseGet(Places::stateDirectory),
        values.integer("journal.health-seconds", 1, 86_400),
        readMonitor(values));
  }

  private static MonitorSettings readMonitor(Values values) {
    String name = values.text("room.name");
    if (name.length() > MonitorSettings.MAX_NAME_CHARS) {
      throw values.refuse(
          "room.name", "must have " + MonitorSettings.MAX_NAME_CHARS + " characters at most");
    }
    return new MonitorSettings(
        name.isEmpty() || values.is("room.name", "auto") ? Optional.empty() : Optional.of(name),
        values.path("metrics.file", "none"));
  }

  private static EngineSettings engine(Values values) {
    return new EngineSettings(
        values.number("masker.level-dbfs", MIN_LEVEL_DBFS, MAX_LEVEL_DBFS),
        new GateSettings(
            values.integer("gate.hold-millis", GateSettings.MIN_HOLD_MILLIS, 600_000),
            values.is("gate.idle-floor-db", "off")
                ? Double.NEGATIVE_INFINITY
                : values.number("gate.idle-floor-db", -60, 0)),
        new EchoSettings(
            values.integer(
                "echo.tail-millis", EchoSettings.MIN_TAIL_MILLIS, EchoSettings.MAX_TAIL_MILLIS),
            values.integer("echo.learn-millis", 0, 60_000)),
        MaskerKeys.follow(values));
  }

  private static Panels panels(Values values) {
    int baud = values.integer("panel.serial.baud", 1200, 921_600);
    return new Panels(
        values.path("panel.serial.port", "none").map(port -> new SerialSettings(port, baud)),
        GpioKeys.read(values),
        values.number("panel.level-step-db", 0.5, 6),
        values.number("panel.level-range-db", 0, 40));
  }
}
