package org.speechveil.pipeline;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.speechveil.pipeline.CuesWithout.Cue;
import org.speechveil.pipeline.GateTrial.Score;
import picocli.CommandLine.Command;

/** What each cue is worth: the same meetings with the cue hidden from the gate, as means. */
@Command(name = "deploy/bench cues")
public final class CuesBench extends TrialOptions {
  public static void main(String[] args) {
    new CuesBench().execute(args);
  }

  @Override
  public Integer call() {
    List<String> names = prepare(List.of("walking", "noisy", "whisper", "typing", "aside"));
    System.out.println(
        "| Without | Speech covered | Delay, ms | Shortest hold, ms | Needless sound |");
    System.out.println("|---|---|---|---|---|");
    row(names, EnumSet.noneOf(Cue.class));
    for (Cue cue : Cue.values()) {
      row(names, EnumSet.of(cue));
    }
    row(names, EnumSet.of(Cue.ENDPOINTS, Cue.NETWORK));
    return 0;
  }

  private void row(List<String> names, Set<Cue> hidden) {
    List<Score> scores = names.stream().flatMap(room -> scores(room, hidden).stream()).toList();
    String without = hidden.stream().map(Cue::name).collect(Collectors.joining(" and "));
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3f | %.0f | %.0f | %.3f |%n",
        hidden.isEmpty() ? "nothing" : without.toLowerCase(Locale.ROOT),
        mean(scores, Score::covered),
        mean(scores, Score::delayMillis),
        mean(scores, Score::holdMillis),
        mean(scores, Score::needless));
  }

  private List<Score> scores(String room, Set<Cue> hidden) {
    return scores(
        room,
        (trial, masker) -> trial.run(new BareGate(masker, cues -> new CuesWithout(cues, hidden))));
  }

  private static double mean(List<Score> scores, ToDoubleFunction<Score> figure) {
    return scores.stream().mapToDouble(figure).filter(Double::isFinite).average().orElse(0);
  }
}
