package org.speechveil.cli;

import java.util.Map;

/** The commands that run, control and diagnose the daemon. */
final class ApplianceCommands {
  /** Each command's class by its name. */
  static final Map<String, Class<?>> ALL =
      Map.of(
          "run",
          RunCommand.class,
          "devices",
          DevicesCommand.class,
          "config",
          ConfigCommand.class,
          "doctor",
          DoctorCommand.class,
          "status",
          ControlCommands.Status.class,
          "mode",
          ControlCommands.SetMode.class,
          "level",
          ControlCommands.SetLevel.class,
          "baseline",
          BaselineCommand.class,
          "report",
          ReportCommand.class,
          "reload",
          ControlCommands.Reload.class);

  private ApplianceCommands() {}
}
