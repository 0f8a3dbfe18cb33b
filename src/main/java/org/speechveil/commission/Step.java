package org.speechveil.commission;

import java.util.List;

/** The steps of commissioning, in their order. */
enum Step {
  CARDS("Sound cards"),
  GAIN("The microphone's gain"),
  /** Before anything is played, so that the alarm can silence it. */
  PANEL("Switch, lamps and fire alarm"),
  LOUDSPEAKERS("Loudspeakers"),
  TALK("How loud the talk is"),
  PLACES("Listeners' places"),
  CHECK("New settings, and a check of them"),
  WRITE("The configuration file"),
  SERVICE("The service and its baseline");

  static final List<Step> ALL = List.of(values());

  final String title;

  Step(String title) {
    this.title = title;
  }

  /** From 1. */
  int number() {
    return ALL.indexOf(this) + 1;
  }
}
