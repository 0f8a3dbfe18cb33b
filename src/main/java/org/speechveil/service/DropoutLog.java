package org.speechveil.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.speechveil.journal.JournalEntry;
import org.speechveil.journal.MessageKind;

/**
 * Warns of the sound that one card has lost, with its length. The first loss is logged at once, and
 * those that follow are summed, so that they cannot flood the journal. One thread may update.
 */
final class DropoutLog {
  private static final int SUM_MILLIS = 10_000;

  /**
   * Stray gaps are logged and no more. This many in one such span are a fault, if they are long
   * enough.
   */
  private static final int FREQUENT = 4;

  /** Gaps that add up to less than a syllable let no word out. */
  private static final int SYLLABLE_MILLIS = 120;

  private record Gap(long atMillis, long lengthMillis) {}

  private final Part part;
  private final LongSupplier lostMillis;
  private final Journal journal;
  private final Deque<Gap> recent = new ArrayDeque<>();
  private long seenMillis;
  private long loggedMillis;
  private int unlogged;
  private long dueMillis = Long.MIN_VALUE;
  private volatile boolean frequent;

  /** The supplier gives the total that has been lost since the start. */
  DropoutLog(Part part, LongSupplier lostMillis, Journal journal) {
    this.part = part;
    this.lostMillis = lostMillis;
    this.journal = journal;
  }

  void update(long nowMillis) {
    long total = lostMillis.getAsLong();
    if (total > seenMillis) {
      recent.add(new Gap(nowMillis, total - seenMillis));
      seenMillis = total;
      unlogged++;
    }
    if (!recent.isEmpty()) {
      recent.removeIf(gap -> nowMillis - gap.atMillis > SUM_MILLIS);
      long recentMillis = recent.stream().mapToLong(Gap::lengthMillis).sum();
      frequent =
          frequent
              ? recent.size() > 1
              : recent.size() >= FREQUENT && recentMillis >= SYLLABLE_MILLIS;
    }
    if (unlogged > 0 && nowMillis >= dueMillis) {
      flush();
      dueMillis = nowMillis + SUM_MILLIS;
    }
  }

  /** The fault, if the card keeps losing sound. Any thread may ask. */
  Optional<String> fault() {
    return frequent
        ? Optional.of("it keeps dropping out; stop other programs, or raise audio.buffer-millis")
        : Optional.empty();
  }

  /** Reports what has been counted and not yet logged. */
  void flush() {
    if (unlogged > 0) {
      // Rounded up, or the shortest gaps would read as none.
      double seconds = Math.ceil((seenMillis - loggedMillis) / 10.0) / 100;
      journal.write(
          JournalEntry.WARNING,
          MessageKind.DROPOUT,
          "dropout: %s: %.2f s of sound lost in %d gap(s)"
              .formatted(part.word(), seconds, unlogged));
      loggedMillis = seenMillis;
      unlogged = 0;
    }
  }
}
