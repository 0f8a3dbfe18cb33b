package org.speechveil.language;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Guesses what a pack's author meant by a symbol that is not a known sound. */
final class SoundHints {
  private static final int MAX_HINTS = 4;
  private static final int MAX_SYMBOL_LENGTH = 12;

  /** Everyday spellings, letters that look like the IPA's, and rare sounds, each with a sound. */
  private static final Map<String, String> MEANT =
      Stream.of(
              "sz:ʃ sh:ʃ š:ʃ cz:tʃ ch:tʃ č:tʃ rz:ʒ zh:ʒ ż:ʒ ž:ʒ dż:dʒ dž:dʒ ś:ɕ ź:ʑ ć:tɕ dź:dʑ",
              "ń:ɲ ñ:ɲ ny:ɲ ng:ŋ ł:w ą:ɔ̃ ę:ɛ̃ th:θ kh:x ä:æ ö:ø ü:y ε:ɛ γ:ɣ α:ɑ φ:ɸ ǝ:ə ɿ:ɨ ʅ:ɨ",
              "а:a е:e о:o р:r с:s у:u х:x і:i ә:ə ш:ʃ ж:ʒ ч:tʃ ц:ts ы:ɨ ʕ:ʁ ɮ:l ɽ:ɾ ɺ:ɾ ɧ:ʃ")
          .flatMap(row -> Stream.of(row.split(" ")))
          .map(pair -> pair.split(":", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  /** Unicode names most phonetic letters after the Latin letter that they resemble. */
  private static final Pattern NAMED_AFTER = Pattern.compile("LATIN .*?\\b([A-Z])\\b");

  private SoundHints() {}

  /** The end of an error message: the likeliest meanings and their neighbours on the chart. */
  static String advice(String symbol) {
    String lower = symbol.toLowerCase(Locale.ROOT);
    Optional<Sound> spelt = Optional.ofNullable(MEANT.get(lower)).flatMap(Sound::of);
    List<Sound> parts = spelt.map(List::of).orElseGet(() -> parts(lower));
    if (parts.isEmpty()) {
      return "the known sounds are " + join(Sound.all().stream(), " ");
    }
    Sound first = parts.get(0);
    Stream<Sound> neighbours =
        Sound.all().stream()
            .filter(sound -> !sound.equals(first))
            .sorted(Comparator.comparingDouble(first::distance));
    return "the nearest are "
        + join(Stream.concat(Stream.of(first), neighbours).limit(MAX_HINTS), ", ")
        + (parts.size() > 1 ? "; for several, write '" + join(parts.stream(), " ") + "'" : "");
  }

  /** The known sounds in a symbol, the longest first, without the marks that are not known. */
  private static List<Sound> parts(String symbol) {
    String letters =
        Normalizer.normalize(symbol, Normalizer.Form.NFD)
            .replaceAll("[[\\P{L}\\p{Lm}]&&[^\u0303]]", "");
    List<Sound> parts = new ArrayList<>();
    for (int at = 0, end; at < Math.min(letters.length(), MAX_SYMBOL_LENGTH); at = end) {
      end = Math.min(letters.length(), at + 2);
      if (Sound.of(letters.substring(at, end)).isEmpty()) {
        end = at + 1;
      }
      String part = letters.substring(at, end);
      Sound.of(MEANT.getOrDefault(part, part)).or(() -> namedAfter(part)).ifPresent(parts::add);
    }
    return parts;
  }

  private static Optional<Sound> namedAfter(String letter) {
    Matcher name = NAMED_AFTER.matcher(String.valueOf(Character.getName(letter.charAt(0))));
    return name.lookingAt() ? Sound.of(name.group(1).toLowerCase(Locale.ROOT)) : Optional.empty();
  }

  private static String join(Stream<Sound> sounds, String between) {
    return sounds.map(Sound::toString).collect(Collectors.joining(between));
  }
}
