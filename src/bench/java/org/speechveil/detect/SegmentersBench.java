package org.speechveil.detect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.speechveil.detect.LabelledSpeech.Share;
import org.speechveil.testing.Festvox;

/**
 * The segmenters against the labels of festvox-ru, clean and in white noise. It takes every eighth
 * sentence, none of which {@link SoundClasses} was trained on, and every initial [f] there is.
 */
public final class SegmentersBench {
  private static final double[] SNRS_DB = {20, 10, 0};
  private static final int EVERY = 8;

  private SegmentersBench() {}

  public static void main(String[] args) {
    Map<String, Share[]> table = new LinkedHashMap<>();
    for (int i = 0; i < Festvox.waves().size(); i++) {
      LabelledSpeech clean = LabelledSpeech.sentence(i);
      if (i % EVERY == 1) {
        add(table, clean, SegmentersBench::scores);
      }
      if (clean.initialFsKept(List.of()).all() > 0) {
        add(table, clean, SegmentersBench::initialF);
      }
    }
    System.out.printf("%-36s%8s%8s%8s%8s%8s%n", "%", "clean", "20 dB", "10 dB", "0 dB", "of");
    table.forEach(
        (name, row) -> {
          System.out.printf("%-36s", name);
          for (Share share : row) {
            System.out.printf("%8.1f", 100 * share.value());
          }
          System.out.printf("%8.0f%n", row[0].all());
        });
  }

  private static void add(
      Map<String, Share[]> table,
      LabelledSpeech clean,
      Function<LabelledSpeech, Map<String, Share>> measure) {
    for (int column = 0; column <= SNRS_DB.length; column++) {
      LabelledSpeech speech = column == 0 ? clean : clean.inWhiteNoise(SNRS_DB[column - 1]);
      for (Map.Entry<String, Share> score : measure.apply(speech).entrySet()) {
        Share[] row = table.computeIfAbsent(score.getKey(), key -> new Share[SNRS_DB.length + 1]);
        row[column] = score.getValue().plus(row[column] == null ? Share.NONE : row[column]);
      }
    }
  }

  private static Map<String, Share> initialF(LabelledSpeech speech) {
    List<Segment> utterances = Segmentation.ENDPOINTS.of(speech.samples());
    return Map.of("initial [f] kept", speech.initialFsKept(utterances));
  }

  private static Map<String, Share> scores(LabelledSpeech speech) {
    Map<String, Share> scores = new LinkedHashMap<>();
    for (Segmentation method : List.of(Segmentation.BAND_PRODUCT, Segmentation.ENERGY_ZCR)) {
      List<Segment> syllables = method.of(speech.samples());
      Share found = speech.vowelsFound(syllables);
      scores.put(method + " F1", speech.f1(syllables));
      scores.put(method + " vowels found", found);
      scores.put(method + " nuclei right", new Share(found.right(), syllables.size()));
    }
    List<Segment> utterances = Segmentation.ENDPOINTS.of(speech.samples());
    scores.put("starts within 50 ms", speech.startsFound(utterances));
    scores.put("ends within 50 ms", speech.endsFound(utterances));
    scores.put("classes agreed", speech.classesAgreed(Segmentation.CLASSES.of(speech.samples())));
    List<Segment> endings = Segmentation.CLASSES_AND_ENDINGS.of(speech.samples());
    Predicate<String> plosive = LabelledSpeech::isVoicelessPlosive;
    scores.put("QF after a final plosive", speech.quasiFricatives(endings, plosive));
    scores.put("QF after another sound", speech.quasiFricatives(endings, plosive.negate()));
    return scores;
  }
}
