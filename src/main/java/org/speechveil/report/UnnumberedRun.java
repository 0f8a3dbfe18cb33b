package org.speechveil.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.speechveil.journal.Cover;
import org.speechveil.journal.RoomState;

/**
 * A run whose entries are plain lines. They have no numbers, so a loss shows only as a health line
 * that is late, or that states a lapse of which no line told. The lines must come in order.
 */
final class UnnumberedRun implements DaemonRun {
  private static final long DEFAULT_HEALTH_MICROS = 600 * SECOND_MICROS;

  private final PlainLines lines = new PlainLines();
  private final List<Claim> claims = new ArrayList<>();
  private final long firstMicros;
  private RoomState state = GAP;
  private long stateSinceMicros;
  private long lastMicros;
  private long lastHealthMicros;
  private long lastIntervalMicros;

  /** The lines do not state journal.health-seconds, so it is read from their rhythm. */
  private long seenHealthMicros = Long.MAX_VALUE;

  private boolean stopped;

  UnnumberedRun(long firstMicros) {
    this.firstMicros = firstMicros;
    stateSinceMicros = firstMicros;
    lastMicros = firstMicros;
    lastHealthMicros = firstMicros;
  }

  /** Whether the line can be this run's next. A process id may be used again. */
  boolean continuesWith(String line, long micros) {
    return !stopped && micros >= lastMicros && !PlainLines.isStart(line);
  }

  void add(String line, long micros) {
    Optional<PlainLines.Afterthought> late = lines.follow(line);
    if (late.isPresent()) {
      long fromMicros = Math.max(firstMicros, micros - late.get().micros());
      claims.add(Claim.witnessed(fromMicros, micros, late.get().state()));
    }
    RoomState next = lines.state();
    boolean health = PlainLines.isHealth(line);
    if (health) {
      learnRhythm(micros - lastHealthMicros);
    }
    if (micros > dueMicros() || PlainLines.isLoss(line)) {
      change(GAP, lastMicros);
    } else if (next.cover() == Cover.DEGRADED
        && !state.isLapse()
        && micros - firstMicros <= SECOND_MICROS) {
      // The first line comes before the cards are opened, so these never worked.
      change(next, stateSinceMicros);
    } else if (health && next.cover() != state.cover() && !state.isLapse()) {
      // It changed at some time since the last line. Only a loudspeaker's state does so unsaid.
      change(next.cover() == Cover.UNVERIFIED ? next : GAP, lastMicros);
    }
    change(next, micros);
    lastMicros = micros;
    lastHealthMicros = health ? micros : lastHealthMicros;
    stopped = PlainLines.isStop(line);
  }

  @Override
  public String room() {
    return "";
  }

  @Override
  public Summary summarise() {
    List<Claim> all = new ArrayList<>(claims);
    all.add(Claim.witnessed(stateSinceMicros, lastMicros, state));
    all.add(Claim.silence(firstMicros, GAP));
    Optional<RoomState> ending = stopped ? Optional.of(RoomState.STOPPED) : Optional.empty();
    return new Summary(all, firstMicros, lastMicros, state, ending, dueMicros());
  }

  private void change(RoomState next, long micros) {
    if (!next.equals(state)) {
      // A gap is left unclaimed, so that another copy of the missing lines can fill it.
      if (!state.equals(GAP)) {
        claims.add(Claim.witnessed(stateSinceMicros, micros, state));
      }
      state = next;
      stateSinceMicros = micros;
    }
  }

  /** Two like intervals in a row are the rhythm. One alone may be a gap, or a burst after one. */
  private void learnRhythm(long intervalMicros) {
    if (intervalMicros > SECOND_MICROS / 2
        && Math.abs(intervalMicros - lastIntervalMicros) < SECOND_MICROS / 4) {
      seenHealthMicros = Math.min(seenHealthMicros, intervalMicros);
    }
    lastIntervalMicros = intervalMicros;
  }

  private long dueMicros() {
    long period = seenHealthMicros == Long.MAX_VALUE ? DEFAULT_HEALTH_MICROS : seenHealthMicros;
    // These lines bear the time at which journald read them, which is later on a busy board.
    return lastHealthMicros + period + SLACK_MICROS + period / 20;
  }
}
