package org.speechveil.recognise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audio.Label;
import org.speechveil.enrol.Progress;
import org.speechveil.language.LanguagePack;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

class EndingsTest {
  private static final LanguagePack RUSSIAN = LanguagePack.load("ru");

  @Test
  void aWordIsNotTakenForALongerOrShorterFormWithOrWithoutSilenceRoundIt() {
    Listener listener = Listener.of(Festvox.HOME, RUSSIAN, 48);
    List<String> forms = new ArrayList<>();
    for (Listener.Trial trial : listener.trials) {
      for (Label word : trial.words()) {
        String text = word.text();
        forms.addAll(List.of(text, text + "ми", text + "ся", text.substring(0, text.length() - 2)));
      }
    }
    Recogniser recogniser =
        new Recogniser(
            listener.training,
            UnaryOperator.identity(),
            RUSSIAN,
            forms,
            word -> {},
            Progress.silent());
    int bare = 0;
    int padded = 0;
    for (Listener.Trial trial : listener.trials) {
      float[] sentence = AudioFiles.read(trial.audio());
      for (Label word : trial.words()) {
        float[] said = Signals.slice(sentence, word.start(), word.end());
        float[] inRoom = Signals.add(Signals.noise(1, word.seconds() + 0.12, -55), 0.06, said);
        bare += recogniser.recognise(said).orElseThrow().equals(word.text()) ? 1 : 0;
        padded += recogniser.recognise(inRoom).orElseThrow().equals(word.text()) ? 1 : 0;
      }
    }
    assertThat(bare / (double) listener.words()).isGreaterThan(0.85);
    assertThat(padded / (double) listener.words()).isGreaterThan(0.85);
  }

  @Test
  void anEndingThatTheTextsUseIsLikelierAndWithNoTextsAllAreAlike() {
    List<String> list = List.of("синего", "синею", "нового", "новою");
    EndingOdds odds = new EndingOdds(List.of("старого", "белого", "малого"), list);
    assertThat(odds.cost("нового")).isLessThan(odds.cost("новою"));
    EndingOdds none = new EndingOdds(List.of(), list);
    assertThat(none.cost("нового")).isEqualTo(none.cost("новою"));
  }
}
