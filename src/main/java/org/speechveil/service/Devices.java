package org.speechveil.service;

import java.util.Map;
import java.util.Set;

/** What the supervisor knows of the cards, the panels and the state folder. Any thread may ask. */
interface Devices {
  /** Those that are configured. */
  Set<Part> parts();

  /** Whether a card is open and has shown that it works. */
  boolean working(Part card);

  /** Whether a card has moved sound within {@link Supervisor#FLOWING_MILLIS}. */
  boolean flowing(Part card);

  /** What is wrong, by part, with the remedy. */
  Map<Part, String> problems();

  /** Whether the panels have said enough for sound to start. */
  boolean panelsHeardFrom(long nowMillis);

  /** Whether something hangs that only a restart can free. */
  boolean hung();
}
