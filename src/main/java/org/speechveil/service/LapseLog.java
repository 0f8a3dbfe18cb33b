package org.speechveil.service;

import org.jspecify.annotations.Nullable;
import org.speechveil.verdict.Protection;
import org.speechveil.verdict.Verdict;

/**
 * Writes each change of the verdict to the journal, and each lapse with its length once it is over.
 * A lapse counts from when it began, which may be seconds before it could be told from chance.
 * Listening is logged as protected, so no line tells when people spoke. One thread may call.
 */
final class LapseLog {
  private final Journal journal;
  private @Nullable Verdict present;
  private long sinceMillis;

  /** No lapse may be dated before this, or two would overlap. */
  private long accountedMillis;

  /** Whether the present state is a loss of protection, and not the wait for it at a start. */
  private boolean followsProtection;

  LapseLog(Journal journal) {
    this.journal = journal;
  }

  void update(Verdict verdict, long nowMillis) {
    Verdict before = present;
    Protection now = verdict.protection().forTheRecord();
    if (before == null) {
      accountedMillis = nowMillis;
    } else if (before.protection().forTheRecord() == now) {
      if (now == Protection.UNVERIFIED && !verdict.reasons().equals(before.reasons())) {
        present = verdict;
        journal.notice("verdict: " + verdict.words());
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
    if (now == Protection.DEGRADED) {
      journal.warning("verdict: " + verdict.words());
    } else {
      journal.notice("verdict: " + (now == Protection.PROTECTED ? now.word() : verdict.words()));
    }
  }

  /** Closes a lapse that is still going on when the daemon stops. */
  void finish(long nowMillis) {
    if (present != null) {
      end(present, nowMillis);
      present = null;
    }
  }

  private void end(Verdict verdict, long endMillis) {
    Protection was = verdict.protection().forTheRecord();
    boolean lapse = was == Protection.UNVERIFIED ? followsProtection : was != Protection.PROTECTED;
    if (lapse && endMillis > sinceMillis) {
      double seconds = (endMillis - sinceMillis) / 1000.0;
      journal.warning("lapse: %.1f s %s".formatted(seconds, verdict.words()));
      accountedMillis = endMillis;
    }
  }
}
