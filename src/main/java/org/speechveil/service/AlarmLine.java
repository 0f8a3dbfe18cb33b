package org.speechveil.service;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The way from a panel's thread to silence. It is one atomic word, and shares no lock, queue or I/O
 * with anything, so a stalled journal or disk cannot hold the fire alarm up. The alarm holds while
 * any panel reports it.
 */
final class AlarmLine {
  private final AtomicInteger panels = new AtomicInteger();
  private final Consumer<Boolean> silence;

  /** The consumer is told on the panel's own thread, and must not block. */
  AlarmLine(Consumer<Boolean> silence) {
    this.silence = silence;
  }

  /** Takes a panel's report, and tells whether it is news. */
  @SuppressWarnings("EnumOrdinal") // An EnumSet would need a lock.
  boolean report(Controls.Source panel, boolean on) {
    int bit = 1 << panel.ordinal();
    int before = panels.getAndUpdate(bits -> on ? bits | bit : bits & ~bit);
    int told;
    do {
      // Two panels may report at once, and the later word must be the one that stays.
      told = panels.get();
      silence.accept(told != 0);
    } while (told != panels.get());
    return ((before & bit) != 0) != on;
  }

  boolean sounding() {
    return panels.get() != 0;
  }
}
