package org.speechveil.report;

import java.util.Locale;
import org.speechveil.journal.Cover;

/** The four totals into which a report divides a room's time. */
enum Share {
  PROTECTED,
  DEGRADED,
  OFF,
  UNKNOWN;

  static Share of(Cover cover) {
    return switch (cover) {
      case PROTECTED -> PROTECTED;
      case DEGRADED -> DEGRADED;
      case OFF, ALARM -> OFF;
      case UNVERIFIED, UNKNOWN -> UNKNOWN;
    };
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
