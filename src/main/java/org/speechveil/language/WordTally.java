package org.speechveil.language;

/** Counts how a text's words are built, for the part of {@code tables.txt} that makes words. */
interface WordTally {
  /** Counts a word in lower case, and says whether it fits the pack. */
  boolean add(String word);

  /** The rest of {@code tables.txt}, after the lengths of phrases and syntagmas. */
  String format();
}
