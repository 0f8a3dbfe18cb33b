package org.speechveil.language;

import java.util.Optional;

/**
 * A sound as it is spoken in a word.
 *
 * @param marked stressed, for a vowel; soft, for a consonant
 */
public record Phone(Sound sound, boolean marked) {
  static final String STRESS = "ˈ";
  static final String SOFT = "ʲ";

  /** Reads a phone as a pack writes it: {@code ˈa}, {@code t} or {@code tʲ}. */
  static Optional<Phone> parse(String text) {
    return Sound.of(soundIn(text))
        .map(sound -> new Phone(sound, text.contains(sound.isVowel() ? STRESS : SOFT)));
  }

  /** The symbol of a phone's sound, without the marks of stress and softness. */
  static String soundIn(String text) {
    return text.replace(STRESS, "").replace(SOFT, "");
  }

  /** Whether this is the stressed vowel of its word. */
  public boolean isStressed() {
    return marked && sound.isVowel();
  }

  /** How poor a stand-in the other phone is; 0 for the same one. */
  public double distance(Phone other) {
    double markCost = sound.isVowel() ? 2.4 : 1.4; // Stress outweighs a close vowel.
    return sound.distance(other.sound) + (marked == other.marked ? 0 : markCost);
  }
}
