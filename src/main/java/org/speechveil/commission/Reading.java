package org.speechveil.commission;

import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Grade;
import org.speechveil.audit.Margin;

/** How private the speech is at one microphone, under one noise. */
record Reading(Ear ear, BandLevels noise, Grade grade, boolean met, Margin margin) {
  /** Rounded down, so that a figure never shows a better class than was reached. */
  String privacyIndex() {
    return "%.0f %%".formatted(Math.floor(grade.privacyIndex()));
  }

  String privacy() {
    return privacyIndex() + " " + grade.privacyClass();
  }

  String marginWords() {
    return "%.1f dB %s".formatted(Math.abs(margin.db()), met ? "to spare" : "missing");
  }
}
