package org.speechveil.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.dsp.CryptoRandom;

/** What the Belarusian, Polish and Mandarin packs need of the rules. */
class PackRulesTest {
  private static final LanguagePack MANDARIN = LanguagePack.load("zh");

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "pl | ciężki | tɕʲ ˈɛ̃ ʃ kʲ i",
        "pl | herbatą | x ɛ r b ˈa t ɔ̃",
        "pl | ręka | r ˈɛ ŋ k a",
        "pl | kwiatów | k fʲ ˈa t u f",
        "be | сям’я́ | sʲ a m jʲ ˈa",
        "be | дзень | dzʲ ˈɛ nʲ",
        "zh | Xī'ān | ɕʲ ˈi ˈa n",
        "zh | xiān | ɕʲ jʲ ˈɛ n",
        "zh | qùnián | tɕʰʲ ˈy n jʲ ˈɛ n",
        "zh | fǎngǎn | f ˈa n k ˈa n",
        "zh | lǜchá | l ˈy tʃʰ ˈa"
      })
  void aWordIsPronouncedByItsPacksRules(String code, String word, String phones) {
    assertThat(new Transcriber(LanguagePack.load(code)).pronunciations(word))
        .map(PackRulesTest::written)
        .containsExactly(phones);
  }

  @ParameterizedTest
  @ValueSource(strings = {"be", "pl", "zh"})
  void everyWordOfAScriptIsOfItsLanguage(String code) {
    LanguagePack pack = LanguagePack.load(code);
    Transcriber transcriber = new Transcriber(pack);
    assertThat(String.join(" ", pack.script()).split("[ ,.?]+"))
        .allSatisfy(word -> assertThat(transcriber.pronunciations(word)).as(word).isNotEmpty());
  }

  @Test
  void polishStressIsOnTheLastSyllableButOne() {
    RandomText text = new RandomText(LanguagePack.load("pl"), CryptoRandom.fromSeed(1));
    for (int i = 0; i < 2000; i++) {
      String stresses =
          text.next().phones().stream()
              .filter(phone -> phone.sound().isVowel())
              .map(phone -> phone.isStressed() ? "X" : "x")
              .collect(Collectors.joining());
      assertThat(stresses).matches("X|x*Xx");
    }
  }

  @Test
  void mandarinTextReadsBackAsItWasSpoken() {
    RandomText text = new RandomText(MANDARIN, CryptoRandom.fromSeed(1));
    Transcriber transcriber = new Transcriber(MANDARIN);
    for (int i = 0; i < 2000; i++) {
      Word word = text.next();
      assertThat(transcriber.pronunciations(word.toString()))
          .as("%s", word)
          .containsExactly(word.phones());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gī", "biāng", "mǎà", "xīān'", "shü"})
  void whatIsNotLegalMandarinHasNoPronunciation(String word) {
    assertThat(new Transcriber(MANDARIN).pronunciations(word)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"nǐhǎo, 335 2113", "lǎoshī, 211 55", "bàba, 51 3"})
  void aThirdToneDependsOnWhatFollows(String text, String contours) {
    Word word = new Word(MANDARIN.rules());
    MANDARIN.rules().syllabary().split(text).forEach(word::add);
    word.pronounceTones();
    assertThat(
            IntStream.range(0, word.phones().size())
                .filter(phone -> word.contourEndAt(phone) == 1)
                .mapToObj(phone -> word.contourAt(phone).toString()))
        .containsExactly(contours.split(" "));
  }

  @Test
  void soundsWithMarksSurviveTheirNamesAndHavePlainStandIns() {
    assertThat(Sound.of("t͡ɕ")).isEqualTo(Sound.of("ʨ")).isEqualTo(Sound.of("tɕ")).isPresent();
    assertThat(Sound.of("o\u0303")).isEqualTo(Sound.of("õ")).isNotEqualTo(Sound.of("o"));
    for (String name : List.of("ɔ̃110", "õ021", "tɕʰ201")) {
      assertThat(Allophone.parse(name)).map(Allophone::toString).contains(name);
    }
    assertThat(new PhoneNames(LanguagePack.load("pl")).find("ɔ̃ˈ")).isEqualTo(Phone.parse("ˈɔ̃"));
    assertThat(new PhoneNames(LanguagePack.load("en")).find("ˈɔ̃")).isEqualTo(Phone.parse("ˈɔ"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "sz | the nearest are ʃ,",
        "ś | the nearest are ɕ,",
        "ε | the nearest are ɛ,",
        "aː | the nearest are a,",
        "ɓ | the nearest are b,",
        "t̪ | the nearest are t,",
        "ks | for several, write 'k s'",
        "7 | the known sounds are a e i"
      })
  void anUnknownSoundIsAnsweredWithTheNearest(String symbol, String advice) {
    String pack = PackFiles.of("pl").read(PackFiles.RULES).replace("\nl = l", "\nl = " + symbol);
    assertThatThrownBy(() -> Rules.parse(pack, Path.of("pack.txt")))
        .hasMessageContainingAll("'" + symbol + "' is not a sound", advice);
  }

  @ParameterizedTest
  @CsvSource({"be, 1", "en, 1", "kk, 1", "ru, 1", "pl, 2", "zh, 2"})
  void aStoredPackStatesTheOldestFormatThatHoldsIt(String code, int format) throws IOException {
    assertThat(PackFiles.of(code).read(PackFiles.RULES)).contains("format = " + format);
    Path draft = folder.resolve("draft");
    LanguagePack.load(code).copyTo(draft);
    Path rules = draft.resolve(PackFiles.RULES);
    Files.writeString(rules, Files.readString(rules).replace("format = 2", "format = 1"));
    LanguagePack.load(draft.toString()).copyTo(folder.resolve("copy"));
    assertThat(folder.resolve("copy/pack.txt")).content().contains("format = " + format);
  }

  @ParameterizedTest
  @ValueSource(strings = {"be", "pl", "zh"})
  void derivingTellsHowManyWordsWereSkipped(String code) throws IOException {
    RandomText text = new RandomText(LanguagePack.load(code), CryptoRandom.fromSeed(1));
    Stream<String> own = Stream.generate(() -> text.next().toString().toUpperCase(Locale.ROOT));
    List<String> words =
        Stream.concat(own.limit(600), Stream.generate(() -> "λόγος").limit(400)).toList();
    List<Path> texts = List.of(Files.write(folder.resolve("text.txt"), words));
    assertThat(LanguagePack.deriveWithFit(code, texts, "", folder.resolve("pack")).describe())
        .contains("Skipped 400 of 1000 words (40.0 %)", "λόγος", "That is many");
  }

  private static String written(List<Phone> phones) {
    return phones.stream()
        .map(
            phone ->
                phone.isStressed()
                    ? "ˈ" + phone.sound()
                    : phone.sound() + (phone.marked() ? "ʲ" : ""))
        .collect(Collectors.joining(" "));
  }
}
