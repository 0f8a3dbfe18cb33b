package org.speechveil.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.speechveil.journal.Cover;
import org.speechveil.journal.RoomState;

/** Settles a room's claims into periods that cover a span exactly once. */
final class Timeline {
  /**
   * A time in one state, in microseconds since 1970, cut to the span.
   *
   * @param beganEarlier it was already so before the span
   */
  record Period(long fromMicros, long toMicros, RoomState state, boolean beganEarlier) {
    long micros() {
      return toMicros - fromMicros;
    }
  }

  private static final RoomState BEFORE_THE_JOURNAL =
      RoomState.unknown("the journal has nothing from so early");

  /** A lapse whose cause keeps changing names its first causes only. */
  private static final int MAX_REASONS_CHARS = 400;

  /** What was witnessed, and of that the worst, comes first. Of equals, the latest does. */
  private static final Comparator<Claim> STRONGEST_FIRST =
      Comparator.comparing((Claim claim) -> claim.witnessed())
          .thenComparing(claim -> claim.witnessed() ? claim.state().cover() : Cover.UNKNOWN)
          .thenComparingLong(Claim::fromMicros)
          .thenComparing(claim -> !claim.state().equals(DaemonRun.GAP))
          .reversed();

  private Timeline() {}

  static List<Period> settle(List<Claim> claims, long sinceMicros, long untilMicros) {
    List<Claim> waiting = new ArrayList<>(claims);
    waiting.sort(Comparator.comparingLong(Claim::fromMicros));
    PriorityQueue<Claim> open = new PriorityQueue<>(STRONGEST_FIRST);
    List<Period> periods = new ArrayList<>();
    int next = 0;
    long now = sinceMicros;
    while (now < untilMicros) {
      while (next < waiting.size() && waiting.get(next).fromMicros() <= now) {
        open.add(waiting.get(next++));
      }
      while (!open.isEmpty() && open.peek().toMicros() <= now) {
        open.remove();
      }
      Claim strongest = open.peek();
      long end = Math.min(untilMicros, strongest == null ? untilMicros : strongest.toMicros());
      end = next < waiting.size() ? Math.min(end, waiting.get(next).fromMicros()) : end;
      RoomState state = strongest == null ? BEFORE_THE_JOURNAL : strongest.state();
      boolean beganEarlier =
          now == sinceMicros && strongest != null && strongest.fromMicros() < now;
      append(periods, new Period(now, end, state, beganEarlier));
      now = end;
    }
    return periods;
  }

  /** A room that stays degraded while the causes change has had one lapse. */
  private static void append(List<Period> periods, Period next) {
    Period last = periods.isEmpty() ? null : periods.get(periods.size() - 1);
    if (last == null || !continues(last.state(), next.state())) {
      periods.add(next);
      return;
    }
    RoomState state = last.state();
    for (String reason : next.state().reasons().split("; ", -1)) {
      if (!state.reasons().contains(reason) && state.reasons().length() < MAX_REASONS_CHARS) {
        state = new RoomState(state.cover(), state.reasons() + "; " + reason, state.source());
      }
    }
    periods.set(
        periods.size() - 1,
        new Period(last.fromMicros(), next.toMicros(), state, last.beganEarlier()));
  }

  private static boolean continues(RoomState before, RoomState after) {
    return before.equals(after)
        || (before.cover() == after.cover()
            && (before.cover() == Cover.DEGRADED || before.cover() == Cover.UNVERIFIED));
  }
}
