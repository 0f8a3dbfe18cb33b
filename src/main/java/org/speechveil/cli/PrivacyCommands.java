package org.speechveil.cli;

import java.util.Map;

/** The commands that show and measure the protection. */
final class PrivacyCommands {
  /** Each command's class by its name. */
  static final Map<String, Class<?>> ALL =
      Map.of(
          "demo",
          DemoCommand.class,
          "calibrate",
          CalibrateCommand.class,
          "audit",
          AuditCommand.class,
          "commission",
          CommissionCommand.class);

  private PrivacyCommands() {}
}
