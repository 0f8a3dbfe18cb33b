package org.speechveil.recognise;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.Phone;

/** Numbers a pack's phones, and the rows of the templates that are made from them. */
final class TemplateRows {
  /** A diphone is one sound's tail and the next one's head. Between them the sound is steady. */
  enum Part {
    HEAD,
    STEADY,
    TAIL
  }

  private static final int PARTS = Part.values().length;

  private final List<Phone> phones;
  private final Map<Phone, Integer> numbers = new HashMap<>();

  TemplateRows(LanguagePack pack) {
    phones = pack.phones();
    phones.forEach(phone -> numbers.put(phone, numbers.size()));
  }

  int size() {
    return phones.size();
  }

  Phone phone(int number) {
    return phones.get(number);
  }

  int[] numbers(List<Phone> word) {
    return word.stream().mapToInt(numbers::get).toArray();
  }

  boolean isVoiceless(int number) {
    return !phones.get(number).sound().isVoiced();
  }

  /** The neighbour of a first or last sound. */
  int edge() {
    return size();
  }

  /** A neighbour that is not known, or does not matter. */
  int any() {
    return size() + 1;
  }

  @SuppressWarnings("EnumOrdinal") // The numbers are never stored.
  int row(int phone, Part part, int neighbour) {
    return (phone * PARTS + part.ordinal()) * (any() + 1) + neighbour;
  }

  /** The row for the silence round a word, which is the last. */
  int silence() {
    return size() * PARTS * (any() + 1);
  }
}
