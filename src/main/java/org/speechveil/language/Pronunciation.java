package org.speechveil.language;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.speechveil.io.KeyValueFile;
import org.speechveil.io.KeyValueFile.Entry;

/**
 * A pack's rules from letters to phones. A letter has choices such as {@code tʲ if before:softener
 * | t}, and the first whose conditions hold is spoken.
 */
final class Pronunciation {
  /** The most phones that one letter gives. */
  static final int MAX_PHONES = 3;

  /** Phones, as they sound in an unstressed and in a stressed syllable, and when. */
  private record Choice(
      List<Phone> plain,
      List<Phone> underStress,
      long after,
      long before,
      boolean stressedOnly,
      boolean frontOnly) {}

  private final Choice[][] choices;
  private final Set<Phone> phones = new LinkedHashSet<>();
  private long vowels;
  private long consonants;

  Pronunciation(KeyValueFile pack, Alphabet alphabet) {
    choices = new Choice[alphabet.size()][];
    int letter = 1;
    for (Entry entry : pack.section("letters")) {
      List<Choice> parsed = new ArrayList<>();
      boolean stressTaken = false;
      for (String text : entry.value().split("\\|", -1)) {
        Choice choice = parse(KeyValueFile.split(text), entry, alphabet);
        parsed.add(choice);
        phones.addAll(choice.stressedOnly ? List.of() : choice.plain);
        phones.addAll(stressTaken ? List.of() : choice.underStress);
        stressTaken |= choice.stressedOnly && holdsAnywhere(choice);
      }
      Choice last = parsed.get(parsed.size() - 1);
      if (last.stressedOnly || !holdsAnywhere(last)) {
        throw entry.fault("the last choice of a letter must have no 'if'");
      }
      vowels |= hasVowel(last.plain) ? Alphabet.bit(letter) : 0;
      consonants |= hasVowel(last.plain) || last.plain.isEmpty() ? 0 : Alphabet.bit(letter);
      choices[letter++] = parsed.toArray(Choice[]::new);
    }
  }

  /** Every phone that the rules can give. */
  List<Phone> phones() {
    return List.copyOf(phones);
  }

  /** The letters that usually sound as vowels. */
  long vowels() {
    return vowels;
  }

  /** The letters that usually sound as consonants; a silent sign is neither. */
  long consonants() {
    return consonants;
  }

  /** The phones of one letter of a word that has {@code count} letters. Allocates nothing. */
  List<Phone> speak(int[] letters, int count, int index, boolean stressed, boolean front) {
    int previous = index == 0 ? Alphabet.EDGE : letters[index - 1];
    int next = index == count - 1 ? Alphabet.EDGE : letters[index + 1];
    for (Choice choice : choices[letters[index]]) {
      if (Alphabet.has(choice.after, previous)
          && Alphabet.has(choice.before, next)
          && (stressed || !choice.stressedOnly)
          && (front || !choice.frontOnly)) {
        return stressed ? choice.underStress : choice.plain;
      }
    }
    throw new AssertionError("the last choice has no condition");
  }

  static boolean hasVowel(List<Phone> phones) {
    for (int i = 0; i < phones.size(); i++) {
      if (phones.get(i).sound().isVowel()) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsAnywhere(Choice choice) {
    return choice.after == Alphabet.ANY && choice.before == Alphabet.ANY && !choice.frontOnly;
  }

  private static Choice parse(List<String> words, Entry entry, Alphabet alphabet) {
    int split = words.contains("if") ? words.indexOf("if") : words.size();
    if (split > MAX_PHONES) {
      throw entry.fault("a letter gives at most " + MAX_PHONES + " sounds");
    }
    List<Phone> plain = new ArrayList<>();
    List<Phone> underStress = new ArrayList<>();
    for (String symbol : words.subList(0, split)) {
      Phone phone = phone(symbol, entry);
      plain.add(phone);
      underStress.add(phone.sound().isVowel() ? new Phone(phone.sound(), true) : phone);
    }
    long after = Alphabet.ANY;
    long before = Alphabet.ANY;
    List<String> conditions = words.subList(Math.min(split + 1, words.size()), words.size());
    for (String condition : conditions) {
      List<String> names = List.of(condition.substring(condition.indexOf(':') + 1).split(",", -1));
      if (condition.startsWith("after:")) {
        after = alphabet.set(names, entry);
      } else if (condition.startsWith("before:")) {
        before = alphabet.set(names, entry);
      } else if (!condition.equals("stressed") && !condition.equals("front")) {
        throw entry.fault(
            "unknown condition '" + condition + "'; use stressed, front, after:… or before:…");
      }
    }
    boolean stressed = conditions.contains("stressed");
    return new Choice(plain, underStress, after, before, stressed, conditions.contains("front"));
  }

  static Phone phone(String symbol, Entry entry) {
    return Phone.parse(symbol)
        .orElseThrow(
            () ->
                entry.fault(
                    "'"
                        + symbol
                        + "' is not a sound of the IPA chart; "
                        + SoundHints.advice(symbol)));
  }
}
