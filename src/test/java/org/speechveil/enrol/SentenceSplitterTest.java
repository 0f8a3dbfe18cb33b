package org.speechveil.enrol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SentenceSplitterTest {
  private static final List<String> SENTENCES =
      List.of(
          "The ferry that Mr. Olsen had steered for thirty winters lay idle, and J. Berg wanted it.",
          "Why?",
          "Nobody in the village could say, though everyone in Oslo had a view on it.",
          "\"It leaks at 2.5 litres a minute,\" she said, \"and it always will.\"",
          "They sold it in May.");

  private static final List<String> BARE_LINES =
      List.of(
          "the ferry that had crossed the sound for thirty winters lay idle at the pier until may",
          "nobody in the village could say why",
          "everyone had a view on it and most of them gave it at length to whoever came by the shop"
              + " or stopped at the pump or waited in the rain for the bus to town",
          "they sold it to a man from the north who never came to fetch it or sent any word of it");

  @ParameterizedTest
  @ValueSource(ints = {1, 20, 40, 72, 80, 1000})
  void aTextHasTheSameSentencesHoweverItIsWrapped(int columns) {
    for (String between : List.of(" ", "\n")) {
      String wrapped = Readings.wrapped(String.join(between, SENTENCES), columns);
      for (String lineEnd : List.of("\n", "\r\n", "\r", " \n\n")) {
        assertThat(SentenceSplitter.split(wrapped.replace("\n", lineEnd))).isEqualTo(SENTENCES);
      }
    }
  }

  @Test
  void linesWithNoFullStopsAreSentencesWrappedOrNot() {
    String text = String.join("\n", BARE_LINES);
    assertThat(SentenceSplitter.split(text)).isEqualTo(BARE_LINES);
    assertThat(SentenceSplitter.split(Readings.wrapped(text, 72))).isEqualTo(BARE_LINES);
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", "\n"})
  void aTextWithNoHintOfItsSentencesIsCutIntoReadablePieces(String betweenWords) {
    String text = String.join(" ", BARE_LINES);
    List<String> pieces = SentenceSplitter.split(text.replace(" ", betweenWords));
    assertThat(String.join(" ", pieces)).isEqualTo(text);
    assertThat(pieces)
        .allSatisfy(p -> assertThat(p).hasSizeBetween(20, SentenceSplitter.MAX_LETTERS));
  }

  @Test
  void aWordThatIsHyphenatedOverTwoLinesIsOneWord() {
    assertThat(SentenceSplitter.split("Корреспон-\nдент увидел её. Она читала."))
        .containsExactly("Корреспондент увидел её.", "Она читала.");
  }

  @Test
  void aHeadingIsASentenceOfItsOwn() {
    assertThat(SentenceSplitter.split("The winter of the ferry\n\nIt lay idle. They sold it."))
        .containsExactly("The winter of the ferry", "It lay idle.", "They sold it.");
  }
}
