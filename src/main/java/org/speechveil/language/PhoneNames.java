package org.speechveil.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.speechveil.io.KeyValueFile.Entry;

/**
 * Turns the phone names of label files and of eSpeak NG into a pack's own phones. A name is either
 * listed under the pack's {@code [labels]} or written in IPA.
 */
public final class PhoneNames {
  /** The names from "epi" on are TIMIT's, for silences inside a word. */
  private static final Set<String> PAUSES =
      Set.of(
          "", "_", "#", "pau", "sil", "sp", "spn", "ssil", "h#", "brth", "<sil>", "<p:>", "epi",
          "bcl", "dcl", "gcl", "kcl", "pcl", "tcl");

  /** Marks of stress, softness and length, other diacritics, and ARPAbet's stress digit. */
  private static final Pattern MARKS = Pattern.compile("[\\p{Lm}\\p{M}\\p{Sk}\"\\d-]");

  private final List<Phone> phones;
  private final boolean stressedLast;
  private final Map<String, Phone> listed = new HashMap<>();
  private final Set<Sound> frontVowels = new HashSet<>();

  public PhoneNames(LanguagePack pack) {
    Rules rules = pack.rules();
    phones = pack.phones();
    stressedLast = rules.stress() == Rules.Stress.LAST;
    for (Entry label : rules.labels()) {
      listed.put(label.key(), Pronunciation.phone(label.value(), label));
    }
    for (int letter = 1; letter < rules.alphabet().size(); letter++) {
      if (Alphabet.has(rules.nuclei(true), letter)) {
        rules.pronunciation().speak(new int[] {letter}, 1, 0, false, true).stream()
            .map(Phone::sound)
            .filter(Sound::isVowel)
            .forEach(frontVowels::add);
      }
    }
  }

  /** Whether a label marks a pause or the edge of a word. */
  public static boolean isPause(String name) {
    return PAUSES.contains(name.strip().toLowerCase(Locale.ROOT));
  }

  /** The pack's nearest phone, or empty if the name is unknown. */
  public Optional<Phone> find(String name) {
    String bare = MARKS.matcher(name.strip().toLowerCase(Locale.ROOT)).replaceAll("");
    boolean stressed = name.contains(Phone.STRESS) || name.endsWith("1");
    return Optional.ofNullable(listed.get(bare))
        .or(() -> Phone.parse(bare))
        .or(() -> vowelOfPair(bare))
        .map(
            phone -> {
              boolean marked = phone.sound().isVowel() ? stressed : name.contains(Phone.SOFT);
              return nearest(new Phone(phone.sound(), marked || phone.marked()));
            });
  }

  /**
   * A word's phones with what the pack's rules know and labels leave out: under vowel harmony a
   * consonant is soft if the vowel next to it is a front one, and the stress may always be last.
   */
  public List<Phone> completed(List<Phone> word) {
    List<Phone> result = new ArrayList<>(word);
    for (int i = 0; i < word.size() && !frontVowels.isEmpty(); i++) {
      if (!word.get(i).sound().isVowel()) {
        result.set(i, nearest(new Phone(word.get(i).sound(), besideFrontVowel(word, i))));
      }
    }
    if (stressedLast) {
      stressLastVowel(result);
    }
    return result;
  }

  /** With several stresses it is several words, whose edges the labels do not show. */
  private static void stressLastVowel(List<Phone> word) {
    boolean oneWord = word.stream().filter(Phone::isStressed).count() <= 1;
    boolean last = true;
    for (int i = word.size() - 1; i >= 0 && oneWord; i--) {
      if (word.get(i).sound().isVowel()) {
        word.set(i, new Phone(word.get(i).sound(), last));
        last = false;
      }
    }
  }

  private boolean besideFrontVowel(List<Phone> word, int index) {
    for (int step = 1; step < word.size(); step++) {
      for (int at : new int[] {index + step, index - step}) {
        if (Allophone.Neighbour.at(word, at) == Allophone.Neighbour.VOWEL) {
          return frontVowels.contains(word.get(at).sound());
        }
      }
    }
    return false;
  }

  /** eSpeak NG has phones such as "ja" and "əl". Plain Latin pairs may be a corpus's own names. */
  private static Optional<Phone> vowelOfPair(String name) {
    if (name.length() > 3 || (name.matches("[a-z]*") && !name.startsWith("j"))) {
      return Optional.empty();
    }
    return name.chars()
        .mapToObj(Character::toString)
        .flatMap(symbol -> Phone.parse(symbol).stream())
        .filter(phone -> phone.sound().isVowel())
        .findFirst();
  }

  private Phone nearest(Phone phone) {
    return phones.stream().min(Comparator.comparingDouble(phone::distance)).orElseThrow();
  }
}
