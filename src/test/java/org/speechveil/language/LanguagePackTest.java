package org.speechveil.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.io.BadInputException;

class LanguagePackTest {
  private static final LanguagePack KAZAKH = LanguagePack.load("kk");

  private static List<String> words(LanguagePack pack, int count) {
    RandomText text = new RandomText(pack, CryptoRandom.fromSeed(1));
    return Stream.generate(() -> text.next().toString()).limit(count).toList();
  }

  @Test
  void kazakhWordsKeepHarmonyAndHaveNoLoanLetters() {
    for (String word : words(KAZAKH, 3000)) {
      assertThat(word).matches("[аәбгғдежзийкқлмнңоөпрстуұүшыі]{2,}");
      assertThat(word.replaceFirst("([мбп]ен|[ндт]ікі)$", "")).matches("[^әеөүігк]*|[^аоұығқ]*");
    }
  }

  @Test
  void kazakhStressIsOnTheLastSyllable() {
    RandomText text = new RandomText(KAZAKH, CryptoRandom.fromSeed(2));
    for (int i = 0; i < 3000; i++) {
      List<Phone> vowels = text.next().phones().stream().filter(p -> p.sound().isVowel()).toList();
      assertThat(vowels.get(vowels.size() - 1).isStressed()).isTrue();
      assertThat(vowels.subList(0, vowels.size() - 1)).noneMatch(Phone::isStressed);
    }
  }

  @Test
  void anEndingFollowsTheSoundBeforeIt() {
    assertThat(KAZAKH.affixes()).hasSize(80);
    Affix plural = KAZAKH.rules().affixes().get(2);
    int[] letters = KAZAKH.rules().alphabet().spell("азп").orElseThrow();
    assertThat(plural.after(letters[0], false).text()).isEqualTo("лар");
    assertThat(plural.after(letters[1], false).text()).isEqualTo("дар");
    assertThat(plural.after(letters[2], true).text()).isEqualTo("тер");
  }

  @Test
  void allophonesAreNamedByTheRule() {
    PhoneNames names = new PhoneNames(KAZAKH);
    List<Phone> word =
        names.completed(
            Stream.of("t", "e", "r", "e", "k").map(n -> names.find(n).orElseThrow()).toList());
    assertThat(IntStream.range(0, 5).mapToObj(i -> Allophone.at(word, i).toString()))
        .containsExactly("t201", "e022", "r211", "e122", "k210");
    assertThat(Allophone.parse("e122")).contains(Allophone.at(word, 3));
  }

  @Test
  void tablesDerivedFromATextGiveTextLikeIt(@TempDir Path folder) throws IOException {
    List<String> source = words(KAZAKH, 4000).stream().filter(word -> word.length() > 6).toList();
    Path text = Files.write(folder.resolve("text.txt"), source);
    LanguagePack.derive("kk", List.of(text), "a test", folder.resolve("pack"));
    assertThat(meanLength(words(LanguagePack.load(folder.resolve("pack").toString()), 2000)))
        .isCloseTo(meanLength(source), within(0.3));
    assertThatThrownBy(() -> LanguagePack.derive("en", List.of(text), "", folder.resolve("en")))
        .hasMessageContaining("0 words that fit");
  }

  @Test
  void aNewerFormatIsRefused() {
    assertThatThrownBy(() -> Rules.parse("format = 3\n[clicks]", Path.of("pack.txt")))
        .hasMessageContaining("pack.txt:1: format 3 is newer");
  }

  @Property(seed = "3", tries = 150)
  void aDamagedPackIsReadOrRefused(
      @ForAll int place,
      @ForAll @Chars({'=', '|', ' ', '\n', ':', '[', 'а', '0'}) @StringLength(max = 3)
          String junk) {
    String pack = PackFiles.of("kk").read(PackFiles.RULES);
    int at = Math.floorMod(place, pack.length());
    try {
      Rules rules =
          Rules.parse(pack.substring(0, at) + junk + pack.substring(at + 1), Path.of("p"));
      assertThat(rules.pronunciation().phones()).isNotEmpty();
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("p:");
    }
  }

  private static double meanLength(List<String> words) {
    return words.stream().mapToInt(String::length).average().orElseThrow();
  }
}
