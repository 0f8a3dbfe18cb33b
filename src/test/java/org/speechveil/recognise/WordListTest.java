package org.speechveil.recognise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.speechveil.enrol.Progress;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.Transcriber;

class WordListTest {
  private static final Path FILE = Path.of("words.txt");
  private static final LanguagePack RUSSIAN = LanguagePack.load("ru");
  private static final Transcriber TRANSCRIBER = new Transcriber(RUSSIAN);

  @Test
  void caseBlankLinesAndRepeatsDoNotMatter() {
    assertThat(WordList.parse(" Зима\n\n\"ЛЕТО\";зима,\u00a0осень\n", FILE))
        .containsExactly("зима", "лето", "осень");
  }

  @Test
  void stressIsTriedOnEverySyllableUnlessItIsMarked() {
    assertThat(TRANSCRIBER.pronunciations("замок"))
        .containsExactly(
            TRANSCRIBER.pronunciations("з+амок").get(0),
            TRANSCRIBER.pronunciations("замо\u0301к").get(0))
        .doesNotHaveDuplicates();
  }

  @Test
  void aListBeyondItsLimitsIsRefused() {
    String many =
        IntStream.rangeClosed(0, WordList.MAX_WORDS)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining("\n"));
    assertThatThrownBy(() -> WordList.parse(many, FILE)).hasMessageContaining("500000 words");
    assertThatThrownBy(() -> WordList.parse("а".repeat(65), FILE)).hasMessageContaining("64");
  }

  @Property(seed = "7", tries = 300)
  void everyWordIsEitherKeptOrNamed(
      @ForAll
          @CharRange(from = 'А', to = 'я')
          @Chars({' ', '\n', '+', '-', '\u0301', 'z', 'ь'})
          @StringLength(max = 60)
          String text) {
    List<String> words = WordList.parse(text, FILE);
    List<String> skipped = new ArrayList<>();
    Vocabulary vocabulary =
        new Vocabulary(
            words, new TemplateRows(RUSSIAN), TRANSCRIBER, skipped::add, Progress.silent());
    assertThat(vocabulary.size() + skipped.size()).isEqualTo(words.size());
    assertThat(skipped).containsAll(words.stream().filter(word -> word.contains("z")).toList());
  }
}
