package org.speechveil.recognise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speechveil.recognise.TemplateRows.Part;
import org.speechveil.recognise.Vocabulary.Form;

/**
 * The search for one word (Shelepov and Nitsenko, 2017, §5): endings are matched from the end and
 * stems from the start, and the best stems with their best endings go on to the {@link FormJudge}.
 *
 * <p>The paper decides the first sound and the voiced/voiceless pattern outright, so an error in
 * either loses the word. Here the pattern may be out by one fragment, and a beginning is dropped
 * only when it fits too badly to win. If nothing is left, the limits widen.
 */
final class Search implements PhoneTree.Visitor {
  private static final int CANDIDATES = 5;

  private static final int ANY_PATTERN = -1;
  private static final int PATTERN_SLACK = 1;

  /** A frame's voicing is the vote of those near it. A wide vote finds fewer fragments. */
  private static final int WIDE_VOTE_REACH = 4;

  private static final int NARROW_VOTE_REACH = 1;

  /**
   * The rest of a word is hoped to cost this share of the nearest sound in each frame, and this
   * share of the margin: a word that fits badly usually does so all along.
   */
  private static final float OPTIMISM = 0.97f;

  private static final float SPREAD_MARGIN = 0.5f;

  private static final float FIRST_MARGIN = 0.02f;
  private static final float WIDENING = 1.5f;
  private static final float LAST_PATTERN_MARGIN = 0.2f;
  private static final float LAST_MARGIN = 1000;

  /** In nodes times frames. A search that runs long hopes for less and less, which ends it. */
  private static final int PATIENT_WORK = 8_000_000;

  private static final int HURRIED_WORK = 1_000_000;
  private static final float HURRY = 0.01f;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stem(int node, float[] column, float cost) {}

  private record Guess(Form form, float cost) {}

  private final TemplateRows layout;
  private final Vocabulary vocabulary;
  private final Templates.Match match;
  private final float[][] endingColumns;
  private final float[] nearestColumn;
  private final float[] hopeColumn;
  private final boolean[] voiceless;
  private final List<Stem> best = new ArrayList<>();
  private int patterns;
  private float limit;
  private float optimism = OPTIMISM;
  private float spread;
  private long work;

  Search(TemplateRows layout, Vocabulary vocabulary, Templates.Match match) {
    this.layout = layout;
    this.vocabulary = vocabulary;
    this.match = match;
    endingColumns = new float[vocabulary.endings.size()][];
    nearestColumn = new float[match.length() + 1];
    hopeColumn = new float[match.length() + 1];
    voiceless = new boolean[match.length()];
  }

  /** The likeliest words, for the final choice. */
  List<String> run() {
    vocabulary.endings.walk(
        layout,
        match.backwards(),
        Part.TAIL,
        (node, column) -> endingColumns[node] = column.clone());
    findNearestSounds();
    int heard = vocabulary.isLarge() ? heardPatterns() : ANY_PATTERN;
    float margin = FIRST_MARGIN;
    for (; best.size() < CANDIDATES && margin < LAST_MARGIN; margin *= WIDENING) {
      best.clear();
      patterns = margin < LAST_PATTERN_MARGIN ? heard : ANY_PATTERN;
      limit = nearestColumn[match.length()] * (1 + margin);
      hope(SPREAD_MARGIN * margin);
      vocabulary.stems.walk(layout, match, Part.HEAD, this);
    }
    return best.stream().flatMap(this::finalists).map(vocabulary::word).distinct().toList();
  }

  @Override
  public boolean admits(int node) {
    return (vocabulary.patterns(node) & patterns) != 0;
  }

  @Override
  public boolean continues(int node, float[] column) {
    work += column.length;
    if (work > PATIENT_WORK) {
      work -= HURRIED_WORK;
      optimism += HURRY;
      hope(spread);
    }
    return Templates.join(column, hopeColumn) < limit;
  }

  @Override
  public void reached(int node, float[] column) {
    float cost = Float.POSITIVE_INFINITY;
    for (Form form : vocabulary.forms(node)) {
      cost = Math.min(cost, Templates.join(column, endingColumns[form.ending()]));
    }
    if (cost < limit) {
      best.add(new Stem(node, column.clone(), cost));
      best.sort(Comparator.comparing(Stem::cost));
      if (best.size() >= CANDIDATES) {
        best.subList(CANDIDATES, best.size()).clear();
        limit = best.get(CANDIDATES - 1).cost();
      }
    }
  }

  private void hope(float spreadMargin) {
    spread = spreadMargin;
    for (int i = 0; i < hopeColumn.length; i++) {
      hopeColumn[i] = nearestColumn[i] * (optimism + spread);
    }
  }

  private Stream<Form> finalists(Stem stem) {
    return vocabulary.forms(stem.node()).stream()
        .map(form -> new Guess(form, Templates.join(stem.column(), endingColumns[form.ending()])))
        .sorted(Comparator.comparing(Guess::cost))
        .limit(CANDIDATES)
        .map(Guess::form);
  }

  private void findNearestSounds() {
    int length = match.length();
    for (int frame = length - 1; frame >= 0; frame--) {
      float least = match.distances(layout.silence())[frame];
      voiceless[frame] = true;
      for (int phone = 0; phone < layout.size(); phone++) {
        for (Part part : Part.values()) {
          float distance = match.distances(layout.row(phone, part, layout.any()))[frame];
          if (distance < least) {
            least = distance;
            voiceless[frame] = layout.isVoiceless(phone);
          }
        }
      }
      nearestColumn[length - frame] = nearestColumn[length - frame - 1] + least;
    }
  }

  private int heardPatterns() {
    int fewest = Math.max(0, voicelessFragments(WIDE_VOTE_REACH) - PATTERN_SLACK);
    int most = voicelessFragments(NARROW_VOTE_REACH) + PATTERN_SLACK;
    return IntStream.rangeClosed(fewest, most).map(n -> 1 << n).reduce(0, (a, b) -> a | b);
  }

  private int voicelessFragments(int reach) {
    return Vocabulary.voicelessFragments(voiceless.length, i -> isMostlyVoiceless(i, reach));
  }

  private boolean isMostlyVoiceless(int frame, int reach) {
    return IntStream.rangeClosed(frame - reach, frame + reach)
            .filter(i -> i >= 0 && i < voiceless.length && voiceless[i])
            .count()
        > reach;
  }
}
