package org.speechveil.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.speechveil.journal.RoomState;

/**
 * A run that numbers its health lines and its changes of verdict. An entry's verdict holds until
 * the entry with the next number, and for no time at all if that one is missing or late. So a lost
 * entry makes time unknown, and can never hide a lapse.
 *
 * <p>Entries may come in any order and more than once. Those that follow each other with the same
 * verdict are kept as one stretch, so a quiet year takes as little memory as a quiet hour.
 */
final class NumberedRun implements DaemonRun {
  private static final class Stretch {
    final RoomState state;
    final long firstNumber;
    final long firstMicros;
    long lastNumber;
    long lastMicros;

    Stretch(RoomState state, long number, long micros) {
      this.state = state;
      firstNumber = number;
      firstMicros = micros;
      lastNumber = number;
      lastMicros = micros;
    }
  }

  private static final RoomState STOOD_STILL =
      RoomState.unknown("a gap in the health lines: the daemon stood still");

  private final String room;
  private final List<Stretch> stretches = new ArrayList<>();
  private long longestWaitMicros = SLACK_MICROS;
  private Optional<RoomState> ending = Optional.empty();
  private long pulseNumber = -1;
  private long pulseMicros;

  NumberedRun(String room) {
    this.room = room;
  }

  void add(long number, long micros, RoomState state, long healthSeconds) {
    longestWaitMicros = healthSeconds * SECOND_MICROS + SLACK_MICROS;
    Stretch latest = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
    if (latest != null && follows(latest, number, micros) && latest.state.equals(state)) {
      latest.lastNumber = number;
      latest.lastMicros = micros;
    } else {
      stretches.add(new Stretch(state, number, micros));
    }
  }

  /** The daemon was seen working at this time, and the entry with this number still held. */
  void addPulse(long number, long micros) {
    if (micros > pulseMicros) {
      pulseNumber = number;
      pulseMicros = micros;
    }
  }

  /** The first cause stands: a daemon that said that it stopped did not crash. */
  void end(RoomState cause) {
    if (ending.isEmpty()) {
      ending = Optional.of(cause);
    }
  }

  @Override
  public String room() {
    return room;
  }

  @Override
  public Summary summarise() {
    if (stretches.isEmpty()) {
      stretches.add(new Stretch(GAP, pulseNumber, pulseMicros));
    }
    stretches.sort(Comparator.comparingLong(stretch -> stretch.firstNumber));
    List<Claim> claims = new ArrayList<>();
    Stretch latest = stretches.get(0);
    long firstMicros = latest.firstMicros;
    // A lapse is dated from when it began, which may be before the entries that precede it.
    long lastMicros = latest.lastMicros;
    for (Stretch next : stretches) {
      claims.add(Claim.witnessed(next.firstMicros, next.lastMicros, next.state));
      if (next.firstNumber == latest.lastNumber + 1) {
        boolean late = next.firstMicros - lastMicros > longestWaitMicros;
        claims.add(
            Claim.witnessed(
                latest.lastMicros, next.firstMicros, late ? STOOD_STILL : latest.state));
      } else if (next.firstNumber > latest.lastNumber) {
        claims.add(Claim.witnessed(latest.lastMicros, lastMicros, latest.state));
      }
      latest = next.lastNumber > latest.lastNumber ? next : latest;
      lastMicros = Math.max(lastMicros, next.lastMicros);
    }
    long dueMicros = lastMicros + longestWaitMicros;
    boolean current = pulseNumber == latest.lastNumber && pulseMicros <= dueMicros;
    long endMicros = current ? Math.max(lastMicros, pulseMicros) : lastMicros;
    claims.add(Claim.witnessed(latest.lastMicros, endMicros, latest.state));
    claims.add(Claim.silence(firstMicros, GAP));
    return pulseNumber > latest.lastNumber
        ? new Summary(claims, firstMicros, Math.max(endMicros, pulseMicros), GAP, ending, dueMicros)
        : new Summary(claims, firstMicros, endMicros, latest.state, ending, dueMicros);
  }

  private boolean follows(Stretch before, long number, long micros) {
    return number == before.lastNumber + 1
        && micros >= before.lastMicros
        && micros - before.lastMicros <= longestWaitMicros;
  }
}
