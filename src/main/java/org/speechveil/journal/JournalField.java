package org.speechveil.journal;

import org.speechveil.Internal;

/**
 * The fields that the daemon writes or the report reads, under their names in the journal.
 * docs/report.md describes ours. Only journald can set one that begins with an underscore.
 */
@Internal
public enum JournalField {
  MESSAGE("MESSAGE"),
  MESSAGE_ID("MESSAGE_ID"),
  PRIORITY("PRIORITY"),
  IDENTIFIER("SYSLOG_IDENTIFIER"),

  FORMAT("SPEECHVEIL_FORMAT"),
  ROOM("SPEECHVEIL_ROOM"),
  PROTECTION("SPEECHVEIL_PROTECTION"),
  REASONS("SPEECHVEIL_REASONS"),
  SOURCE("SPEECHVEIL_SOURCE"),
  RUN("SPEECHVEIL_RUN"),
  SEQUENCE("SPEECHVEIL_SEQUENCE"),
  EVENT_MICROS("SPEECHVEIL_MONOTONIC_USEC"),
  HEALTH_SECONDS("SPEECHVEIL_HEALTH_SECONDS"),

  /** In systemd's own entry about a unit that has failed. */
  FAILED_UNIT("UNIT"),
  FAILURE("UNIT_RESULT"),

  CURSOR("__CURSOR"),
  WALL_MICROS("__REALTIME_TIMESTAMP"),
  BOOT_MICROS("__MONOTONIC_TIMESTAMP"),
  BOOT_ID("_BOOT_ID"),
  MACHINE_ID("_MACHINE_ID"),
  HOST("_HOSTNAME"),
  UNIT("_SYSTEMD_UNIT"),
  UID("_UID"),
  PID("_PID"),
  PROGRAM("_COMM");

  /** The daemon's {@link #IDENTIFIER}. */
  public static final String OUR_IDENTIFIER = "speechveil";

  /** The {@link #FORMAT} that this version writes, and the newest that it reads. */
  public static final int OUR_FORMAT = 1;

  private final String key;

  JournalField(String key) {
    this.key = key;
  }

  public String key() {
    return key;
  }
}
