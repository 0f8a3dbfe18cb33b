package org.speechveil.verdict;

import java.util.ArrayList;
import java.util.List;
import org.speechveil.Internal;
import org.speechveil.echo.PathStatus.Proof;
import org.speechveil.gate.Mode;
import org.speechveil.verdict.Evidence.Sound;

/**
 * The one judgement that the lamps, {@code status}, {@code doctor} and the journal all show.
 *
 * @param reasons why the room is degraded or unverified, each as {@code part: words}
 * @param ageMillis how long a degraded room may have been so before that could be told
 */
@Internal
public record Verdict(
    Protection protection,
    List<String> reasons,
    boolean maskingLamp,
    boolean faultLamp,
    long ageMillis) {

  public Verdict {
    reasons = List.copyOf(reasons);
  }

  /** A pure function: protection is something measured, and never something merely sent. */
  public static Verdict of(Evidence evidence) {
    boolean faulty = !evidence.faults().isEmpty();
    if (evidence.alarm() || evidence.mode() == Mode.OFF) {
      Protection silent = evidence.alarm() ? Protection.ALARM : Protection.OFF;
      return new Verdict(silent, List.of(), false, faulty, 0);
    }
    List<String> leaks = leaks(evidence);
    if (!leaks.isEmpty()) {
      long ageMillis =
          evidence.faults().values().stream().mapToLong(Fault::ageMillis).max().orElse(0);
      return degraded(leaks, ageMillis);
    }
    boolean lit =
        evidence.sound() == Sound.UP
            && evidence.proofs().stream()
                .allMatch(proof -> proof == Proof.PRESENT || proof == Proof.NEVER_HEARD);
    List<String> unknowns = unknowns(evidence);
    if (!unknowns.isEmpty()) {
      return new Verdict(Protection.UNVERIFIED, unknowns, lit, faulty, 0);
    }
    return new Verdict(lit ? Protection.PROTECTED : Protection.LISTENING, unknowns, lit, faulty, 0);
  }

  /** Speech may be leaking, for these reasons. */
  public static Verdict degraded(List<String> reasons, long ageMillis) {
    return new Verdict(Protection.DEGRADED, reasons, false, true, ageMillis);
  }

  /** The verdict and its reasons, on one line. */
  public String words() {
    return protection.word() + (reasons.isEmpty() ? "" : ": " + String.join(" | ", reasons));
  }

  private static List<String> leaks(Evidence evidence) {
    List<String> leaks = new ArrayList<>();
    evidence
        .faults()
        .forEach(
            (part, fault) -> {
              if (fault.leaks()) {
                leaks.add(part + ": " + fault.message());
              }
            });
    if (leaks.isEmpty() && evidence.sound() == Sound.STOPPED) {
      leaks.add("output: the card is taking no sound");
    }
    return leaks;
  }

  /** In mode auto these must not depend on whether the masker is up, since they are logged. */
  private static List<String> unknowns(Evidence evidence) {
    boolean constant = evidence.mode() == Mode.ON;
    if (evidence.sound() == Sound.STARTING || (constant && evidence.sound() != Sound.UP)) {
      return List.of("output: the masker is starting");
    }
    List<String> unknowns = new ArrayList<>();
    for (int channel = 0; channel < evidence.proofs().size(); channel++) {
      Proof proof = evidence.proofs().get(channel);
      String subject = "loudspeaker: channel " + (channel + 1);
      if (proof == Proof.NEVER_HEARD) {
        unknowns.add(subject + " has never been heard");
      } else if (proof != Proof.PRESENT && (constant || proof != Proof.RECENT)) {
        unknowns.add(subject + " has yet to be heard at its baseline");
      }
    }
    return unknowns;
  }
}
