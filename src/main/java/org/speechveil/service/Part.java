package org.speechveil.service;

/** What a fault belongs to. Each part has one fault at most, and its name is in the journal. */
enum Part {
  OUTPUT,
  MICROPHONE,
  LOUDSPEAKER,
  PIPELINE,
  MASKER,
  LEVEL,
  TALK,
  BASELINE,
  GPIO,
  SERIAL,
  STATE;

  String word() {
    return Values.word(this);
  }
}
