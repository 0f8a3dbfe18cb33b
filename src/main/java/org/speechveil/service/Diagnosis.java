package org.speechveil.service;

import java.util.ArrayList;
import java.util.List;
import org.speechveil.echo.LoudspeakerState;
import org.speechveil.echo.PathStatus;
import org.speechveil.gate.Mode;
import org.speechveil.verdict.Verdict;

/** The doctor's findings, one a line, each with its remedy. */
final class Diagnosis {
  /** Under this, a 16-bit card leaves too few steps for a soft talker. */
  private static final double QUIETEST_DBFS = -75;

  private static final double STALE_BASELINE_DB = 6;

  private final List<String> lines = new ArrayList<>();
  private boolean failed;

  /**
   * What a running daemon can tell of its cards, loudspeakers, panels and state folder. It takes a
   * second, to measure the board's speed.
   */
  static Reply of(Status status) {
    Diagnosis diagnosis = new Diagnosis();
    status.faults().forEach((part, message) -> diagnosis.fail(part.word(), message));
    if (!status.faults().containsKey(Part.MICROPHONE)) {
      diagnosis.microphone(status);
    }
    if (!status.faults().containsKey(Part.OUTPUT)) {
      diagnosis.output(status);
      diagnosis.loudspeakers(status);
    }
    for (Part part : List.of(Part.GPIO, Part.SERIAL)) {
      if (status.parts().contains(part) && !status.faults().containsKey(part)) {
        diagnosis.ok(part.word(), "the panel is connected");
      }
    }
    if (status.alarm()) {
      diagnosis.fail("fire alarm", "it is on; if there is no fire, see panel.gpio.alarm-active");
    } else if (status.mode() == Mode.OFF) {
      diagnosis.warn("mode", "off, set by " + status.modeSource().words() + "; nothing is masked");
    }
    diagnosis.board(BoardSpeed.measure(), status.cards());
    SwapGuard.diagnose(diagnosis);
    diagnosis.verdict(status.verdict());
    return diagnosis.reply();
  }

  void ok(String subject, String finding) {
    lines.add("ok    " + subject + ": " + finding);
  }

  void warn(String subject, String finding) {
    lines.add("warn  " + subject + ": " + finding);
  }

  void fail(String subject, String finding) {
    lines.add("FAIL  " + subject + ": " + finding);
    failed = true;
  }

  void add(Reply findings) {
    lines.add(findings.text());
    failed |= findings.exitStatus() != Reply.OK;
  }

  Reply reply() {
    return new Reply(failed ? Reply.FAULT : Reply.OK, String.join("\n", lines));
  }

  private void board(BoardSpeed speed, Status.Cards cards) {
    if (speed.ample()) {
      ok("speed", speed.words() + (cards.realTime() ? ", at real-time priority" : ""));
    } else if (speed.enough()) {
      warn("speed", speed.words());
    } else {
      fail("speed", speed.words());
    }
  }

  private void verdict(Verdict verdict) {
    String word = verdict.protection().word();
    switch (verdict.protection()) {
      case PROTECTED, LISTENING -> ok("protection", word);
      case DEGRADED -> fail("protection", word + "; speech may be leaking");
      case UNVERIFIED, OFF, ALARM -> warn("protection", verdict.words());
    }
  }

  private void heard(String subject, PathStatus path) {
    if (path.baseline().isEmpty() || !Status.measured(path)) {
      ok(subject, "heard by the microphone");
    } else if (path.shortfallDb() <= -STALE_BASELINE_DB) {
      warn(
          subject,
          ("heard %.0f dB over its baseline, which would hide a fall; if that is meant,"
                  + " run `speechveil baseline learn`")
              .formatted(-path.shortfallDb()));
    } else {
      ok(
          subject,
          "heard by the microphone, %+d dB on its baseline"
              .formatted(Math.round(-path.shortfallDb())));
    }
  }

  private void microphone(Status status) {
    String level = "%.0f dBFS".formatted(status.microphoneDbfs());
    if (status.microphoneClips()) {
      fail("microphone", level + ", clipping; lower its gain in alsamixer");
    } else if (status.microphoneDbfs() < QUIETEST_DBFS) {
      warn("microphone", level + ", very quiet; raise its gain in alsamixer, or check its power");
    } else {
      ok("microphone", level);
    }
  }

  private void output(Status status) {
    status.cards().warnings().forEach(warning -> warn("delay", warning));
    if (status.dropouts().output() > 0) {
      String count = status.dropouts().output() + " dropout(s)";
      warn("output", count + "; stop other programs, or raise audio.buffer-millis");
    } else {
      ok("output", "no dropouts");
    }
  }

  private void loudspeakers(Status status) {
    List<LoudspeakerState> states = status.echo().loudspeakers();
    boolean testable =
        status.mode() != Mode.OFF
            && !status.alarm()
            && !status.faults().containsKey(Part.MICROPHONE);
    for (int channel = 0; channel < states.size(); channel++) {
      String subject = "loudspeaker " + (channel + 1);
      if (!testable) {
        warn(subject, "not tested; that needs the masker and the microphone");
      } else if (states.get(channel) == LoudspeakerState.HEARD) {
        heard(subject, status.paths().get(channel));
      } else if (states.get(channel) == LoudspeakerState.NOT_HEARD) {
        fail(
            subject,
            "not heard; check its amplifier, its wiring and alsamixer. If you can hear it yourself,"
                + " the microphone is dead, on another input, or too far from it");
      }
    }
  }
}
