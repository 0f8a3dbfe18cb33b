package org.speechveil.language;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.speechveil.io.KeyValueFile;

/**
 * A sound of the International Phonetic Alphabet, placed on its chart. Packs and bases name their
 * sounds this way, so the distance on the chart lets any base voice any pack.
 */
public final class Sound {
  private enum Manner {
    VOWEL(0),
    GLIDE(1),
    LIQUID(2),
    NASAL(3),
    FRICATIVE(4),
    AFFRICATE(5),
    STOP(6);

    /** How far the sound is from a vowel on the scale of sonority. */
    private final int closure;

    Manner(int closure) {
      this.closure = closure;
    }
  }

  /** Close to open; in a row, front to back, each unrounded and then rounded. */
  private static final List<String> VOWEL_ROWS =
      List.of(
          "i y ɨ ʉ ɯ u",
          "ɪ ʏ ᵻ - - ʊ",
          "e ø ɘ ɵ ɤ o",
          "- - ə ɚ - -",
          "ɛ œ ɜ ɞ ʌ ɔ",
          "æ - ɐ - - -",
          "- ɶ a - ɑ ɒ");

  /** From the lips to the glottis, each voiceless and then voiced. */
  private static final Map<Manner, String> CONSONANT_ROWS =
      Map.of(
          Manner.STOP, "p b - - - - t d ʈ ɖ - - c ɟ k ɡ q ɢ ʔ -",
          Manner.AFFRICATE, "- - pf - - - ts dz tʃ dʒ tɕ dʑ",
          Manner.FRICATIVE, "ɸ β f v θ ð s z ʃ ʒ ɕ ʑ ç ʝ x ɣ χ ʁ h ɦ",
          Manner.NASAL, "- m - ɱ - - - n - ɳ - - - ɲ - ŋ - ɴ",
          Manner.LIQUID, "- - - ɫ ɬ l - r - ɾ - ɭ - ʎ - - - ʀ",
          Manner.GLIDE, "ʍ w - ʋ - - - ɹ - ɻ - ɥ - j - ɰ");

  /** Other symbols that the first format of packs took for the same sounds. */
  private static final Map<String, String> VARIANTS =
      Map.of("g", "ɡ", "ʂ", "ʃ", "ʐ", "ʒ", "tʂ", "tʃ", "dʐ", "dʒ", "ɝ", "ɜ");

  /** Affricates as ligatures, and with a retroflex stop. */
  private static final Map<String, String> AFFRICATES =
      Map.of(
          "ʦ", "ts", "ʣ", "dz", "ʧ", "tʃ", "ʤ", "dʒ", "ʨ", "tɕ", "ʥ", "dʑ", "ʈʂ", "tʃ", "ɖʐ", "dʒ");

  /** The tie bars above and below, as in t͡ɕ. */
  private static final String TIES = "\u0361\u035C";

  static final String NASAL = "\u0303";
  static final String ASPIRATED = "ʰ";

  /** Less than the distance to any other place on the chart, so ɔ stands in for ɔ̃. */
  private static final double MODIFIER_DISTANCE = 1;

  private static final Map<String, Sound> CHART = chart();

  private final String symbol;

  /** The symbol without the mark of a nasal or an aspirated sound. */
  private final String plain;

  private final Manner manner;
  private final int place;
  private final int height;

  /** Rounded, for a vowel; voiced, for a consonant. */
  private final boolean secondOfPair;

  private Sound(String symbol, Manner manner, int column, int height) {
    this.symbol = symbol;
    this.plain = symbol;
    this.manner = manner;
    this.place = column / 2;
    this.height = height;
    this.secondOfPair = column % 2 == 1;
  }

  /** A sound at the place of another. */
  private Sound(String plain, String modifier, Sound like) {
    this.symbol = Normalizer.normalize(plain + modifier, Normalizer.Form.NFC);
    this.plain = plain;
    this.manner = like.manner;
    this.place = like.place;
    this.height = like.height;
    this.secondOfPair = like.secondOfPair;
  }

  /**
   * A symbol of the chart, or two vowels for a diphthong, which lies where it starts. It may have a
   * tie bar, a vowel or glide may be nasal, and a stop or affricate aspirated.
   */
  static Optional<Sound> of(String symbol) {
    Optional<Sound> plain = ofFirstFormat(symbol);
    if (plain.isPresent()) {
      return plain;
    }
    String parts = Normalizer.normalize(symbol, Normalizer.Form.NFD);
    String bare = parts.replaceAll("[" + TIES + NASAL + "]|" + ASPIRATED + "$", "");
    plain =
        ofFirstFormat(
            AFFRICATES.getOrDefault(bare, Normalizer.normalize(bare, Normalizer.Form.NFC)));
    if (parts.contains(NASAL)) {
      return plain
          .filter(sound -> sound.manner.closure <= Manner.GLIDE.closure)
          .map(sound -> new Sound(sound.plain, NASAL, sound));
    } else if (parts.endsWith(ASPIRATED)) {
      return plain
          .filter(sound -> sound.manner.closure >= Manner.AFFRICATE.closure)
          .map(sound -> new Sound(sound.plain, ASPIRATED, sound));
    }
    return plain;
  }

  /** As {@link #of}, for the symbols that a pack of format 1 may have. */
  static Optional<Sound> ofFirstFormat(String symbol) {
    Sound sound = CHART.get(VARIANTS.getOrDefault(symbol, symbol));
    if (sound != null || symbol.length() != 2) {
      return Optional.ofNullable(sound);
    }
    return ofFirstFormat(symbol.substring(1))
        .filter(Sound::isVowel)
        .flatMap(glide -> ofFirstFormat(symbol.substring(0, 1)))
        .filter(Sound::isVowel)
        .map(start -> new Sound(symbol, "", start));
  }

  /** The sounds of the chart, in a fixed order. */
  static List<Sound> all() {
    return CHART.values().stream()
        .sorted(
            Comparator.<Sound, Manner>comparing(sound -> sound.manner)
                .thenComparing(sound -> sound.symbol))
        .toList();
  }

  /** Whether it can be the nucleus of a syllable. */
  public boolean isVowel() {
    return manner == Manner.VOWEL;
  }

  /** Whether the vocal folds vibrate. */
  public boolean isVoiced() {
    return isVowel() || secondOfPair;
  }

  /** 0 for the same sound, 2 to 4 for a close neighbour, over 12 for vowel against consonant. */
  double distance(Sound other) {
    return chartDistance(other) + (isModified() == other.isModified() ? 0 : MODIFIER_DISTANCE);
  }

  /** Whether it is nasal or aspirated. */
  boolean isModified() {
    return !symbol.equals(plain);
  }

  private double chartDistance(Sound other) {
    if (plain.equals(other.plain)) {
      return 0;
    }
    int manners = Math.abs(manner.closure - other.manner.closure);
    int places = Math.abs(place - other.place);
    boolean samePair = secondOfPair == other.secondOfPair;
    if (isVowel() != other.isVowel()) {
      return 12 + manners;
    } else if (isVowel()) {
      int glides = Math.abs(plain.length() - other.plain.length());
      return 1.5 + places + 0.6 * Math.abs(height - other.height) + (samePair ? 0 : 0.8) + glides;
    }
    return 1.5 + 1.5 * manners + 0.4 * places + (samePair ? 0 : 2);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Sound sound && symbol.equals(sound.symbol);
  }

  @Override
  public int hashCode() {
    return symbol.hashCode();
  }

  @Override
  public String toString() {
    return symbol;
  }

  private static Map<String, Sound> chart() {
    Map<String, Sound> chart = new HashMap<>();
    for (int height = 0; height < VOWEL_ROWS.size(); height++) {
      addRow(chart, VOWEL_ROWS.get(height), Manner.VOWEL, height);
    }
    CONSONANT_ROWS.forEach((manner, row) -> addRow(chart, row, manner, 0));
    chart.remove("-");
    return chart;
  }

  private static void addRow(Map<String, Sound> chart, String row, Manner manner, int height) {
    List<String> symbols = KeyValueFile.split(row);
    for (int column = 0; column < symbols.size(); column++) {
      chart.put(symbols.get(column), new Sound(symbols.get(column), manner, column, height));
    }
  }
}
