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
import java.util.stream.IntStream;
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

  private static final Pattern OTHER_MARKS =
      Pattern.compile("(?![" + Sound.NASAL + Sound.ASPIRATED + "])" + MARKS.pattern());

  private final List<Phone> phones;
  private final Rules.Stress stress;
  private final Map<String, Phone> listed = new HashMap<>();
  private final Set<Sound> frontVowels = new HashSet<>();

  public PhoneNames(LanguagePack pack) {
    Rules rules = pack.rules();
    phones = pack.phones();
    stress = rules.stress();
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
    String lower = name.strip().toLowerCase(Locale.ROOT);
    String bare = MARKS.matcher(lower).replaceAll("");
    boolean stressed =
        name.contains(Phone.STRESS) || name.endsWith("1") || stress == Rules.Stress.TONES;
    return nasalOrAspirated(lower)
        .or(() -> Optional.ofNullable(listed.get(bare)))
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
   * consonant is soft if the vowel next to it is a front one, and the stress may have a fixed
   * place.
   */
  public List<Phone> completed(List<Phone> word) {
    List<Phone> result = new ArrayList<>(word);
    for (int i = 0; i < word.size() && !frontVowels.isEmpty(); i++) {
      if (!word.get(i).sound().isVowel()) {
        result.set(i, nearest(new Phone(word.get(i).sound(), besideFrontVowel(word, i))));
      }
    }
    if (stress == Rules.Stress.LAST || stress == Rules.Stress.PENULTIMATE) {
      placeStress(result);
    }
    return result;
  }

  /** With several stresses it is several words, whose edges the labels do not show. */
  private void placeStress(List<Phone> word) {
    if (word.stream().filter(Phone::isStressed).count() <= 1) {
      int[] vowels =
          IntStream.range(0, word.size()).filter(i -> word.get(i).sound().isVowel()).toArray();
      for (int i = 0; i < vowels.length; i++) {
        Sound vowel = word.get(vowels[i]).sound();
        word.set(vowels[i], new Phone(vowel, i == stress.syllable(vowels.length)));
      }
    }
  }

  /** Such a sound keeps its mark only if the pack has it so. */
  private Optional<Phone> nasalOrAspirated(String name) {
    return Sound.of(OTHER_MARKS.matcher(name).replaceAll(""))
        .filter(
            sound -> sound.isModified() && phones.stream().anyMatch(p -> p.sound().equals(sound)))
        .map(sound -> new Phone(sound, false));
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
