package org.speechveil.service;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speechveil.journal.Cover;
import org.speechveil.journal.JournalEntry;
import org.speechveil.journal.MessageKind;
import org.speechveil.journal.RoomState;
import org.speechveil.verdict.Protection;
import org.speechveil.verdict.Verdict;

/**
 * Writes each change of the verdict to the journal, and each lapse with its length once it is over.
 * A lapse counts from when it began, which may be seconds before it could be told from chance.
 * Listening is logged as protected, so no line tells when people spoke. One thread may call.
 */
final class LapseLog {
  private final Journal journal;
  private final Set<String> blamedParts = new HashSet<>();
  private @Nullable Verdict present;
  private long sinceMillis;

  /** No lapse may be dated before this, or two would overlap. */
  private long accountedMillis;

  /** Whether the present state is a loss of protection, and not the wait for it at a start. */
  private boolean followsProtection;

  LapseLog(Journal journal) {
    this.journal = journal;
  }

  /** The source is who has brought the verdict about, or empty. */
  void update(Verdict verdict, String source, long nowMillis) {
    Verdict before = present;
    Protection now = verdict.protection().forTheRecord();
    if (before == null) {
      accountedMillis = nowMillis;
    } else if (before.protection().forTheRecord() == now) {
      if (now == Protection.UNVERIFIED && !verdict.reasons().equals(before.reasons())) {
        present = verdict;
        announce(verdict, source, nowMillis);
      } else if (now == Protection.DEGRADED && blame(verdict)) {
        announce(verdict, source, nowMillis);
      }
      return;
    }
    long beganMillis = Math.max(accountedMillis, nowMillis - verdict.ageMillis());
    if (before != null) {
      end(before, beganMillis);
    }
    followsProtection =
        before != null && before.protection().forTheRecord() == Protection.PROTECTED;
    present = verdict;
    sinceMillis = beganMillis;
    blamedParts.clear();
    blame(verdict);
    announce(verdict, source, beganMillis);
  }

  /** Closes a lapse that is still going on when the daemon stops. */
  void finish(long nowMillis) {
    if (present != null) {
      end(present, nowMillis);
      present = null;
    }
  }

  /** Whether the verdict names a part that this lapse had not named yet. */
  private boolean blame(Verdict verdict) {
    boolean another = false;
    for (String reason : verdict.reasons()) {
      another |= blamedParts.add(reason.split(":", 2)[0]);
    }
    return another;
  }

  private void announce(Verdict verdict, String source, long beganMillis) {
    Protection now = verdict.protection().forTheRecord();
    boolean covered = now == Protection.PROTECTED;
    journal.writeState(
        now == Protection.DEGRADED ? JournalEntry.WARNING : JournalEntry.NOTICE,
        covered ? MessageKind.PROTECTED : MessageKind.NOT_PROTECTED,
        "verdict: " + (covered ? now.word() : verdict.words()),
        covered
            ? RoomState.PROTECTED
            : new RoomState(Cover.of(now.word()), causes(verdict), source),
        beganMillis);
  }

  /** The reasons without their remedies, which are in the line. */
  private static String causes(Verdict verdict) {
    return switch (verdict.protection()) {
      case OFF -> "mode off";
      case ALARM -> "fire alarm";
      default ->
          verdict.reasons().stream()
              .map(reason -> Journal.oneLine(reason).split("; ", 2)[0])
              .collect(Collectors.joining("; "));
    };
  }

  private void end(Verdict verdict, long endMillis) {
    Protection was = verdict.protection().forTheRecord();
    boolean lapse = was == Protection.UNVERIFIED ? followsProtection : was != Protection.PROTECTED;
    if (lapse && endMillis > sinceMillis) {
      double seconds = (endMillis - sinceMillis) / 1000.0;
      journal.write(
          JournalEntry.WARNING,
          MessageKind.LAPSE_ENDED,
          "lapse: %.1f s %s".formatted(seconds, verdict.words()));
      accountedMillis = endMillis;
    }
  }
}
