package org.speechveil.panel;

/**
 * Tells a serial panel that has died from one that has nothing to say. A port stays open when the
 * wire behind it is cut, so only silence shows it: from the start, or from a panel that used to
 * repeat its alarm line. A panel that speaks only when it is touched is left in peace.
 */
final class Liveness {
  /** Three lines in a row may be lost, or an Arduino may be starting. */
  private static final int SILENCE_MILLIS = 4000;

  /** A panel is one that repeats if it has done so this often, each time within that silence. */
  private static final int REPEATS = 2;

  private boolean started;
  private boolean spoken;
  private long openedMillis;
  private long reportedMillis;
  private boolean alarm;
  private int repeats = -1;

  /** Takes a line about the fire alarm. */
  void reported(boolean on, long nowMillis) {
    if (repeats < REPEATS) {
      boolean repeated = repeats >= 0 && on == alarm && nowMillis - reportedMillis < SILENCE_MILLIS;
      repeats = repeated ? repeats + 1 : 0;
    }
    alarm = on;
    reportedMillis = nowMillis;
  }

  /** Whether the panel is silent when it should not be. */
  boolean dead(boolean anyCommandYet, long nowMillis) {
    if (!started) {
      started = true;
      openedMillis = nowMillis;
    }
    spoken |= anyCommandYet || repeats >= 0;
    return spoken
        ? repeats == REPEATS && nowMillis - reportedMillis > SILENCE_MILLIS
        : nowMillis - openedMillis > SILENCE_MILLIS;
  }
}
