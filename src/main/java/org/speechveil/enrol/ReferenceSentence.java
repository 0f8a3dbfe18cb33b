package org.speechveil.enrol;

import static org.speechveil.enrol.SpectralOutline.COARSENING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.speechveil.audio.Label;
import org.speechveil.dsp.Frames;
import org.speechveil.io.BadInputException;

/**
 * A sentence as eSpeak NG would sound in the announcer's room. A very short one, such as "Thank
 * you", matches too many places by chance, so it shares a reference with its neighbour.
 */
final class ReferenceSentence {
  private static final int MIN_SAMPLES = Frames.RATE * 13 / 10;

  /** Each sentence starts on a row of both the features and the outline. */
  private static final int STEP = COARSENING * Features.HOP;

  /** The places in the text of the sentences that this one stands for. */
  final BitSet sentences = new BitSet();

  final List<Label> labels = new ArrayList<>();
  float[][] features = new float[0][];
  float[][] outline = new float[0][];

  private final int start;
  private int end;

  private ReferenceSentence(int start) {
    this.start = start;
    end = start;
  }

  /** The features of all sentences are normalised together, as the reading's are. */
  static List<ReferenceSentence> of(
      List<String> text, String voice, Acoustics room, Progress progress) {
    List<ReferenceSentence> models = new ArrayList<>();
    float[] samples = joined(spoken(text, voice, progress), models);
    float[][] bands = Features.bandPowers(samples);
    room.applyTo(bands);
    float[][] outline = SpectralOutline.of(bands);
    float[][] features = Features.of(samples, bands, Features.BEST);
    for (ReferenceSentence model : models) {
      model.outline = Arrays.copyOfRange(outline, model.start / STEP, model.end / STEP);
      model.features =
          Arrays.copyOfRange(features, model.start / Features.HOP, model.end / Features.HOP);
    }
    return models;
  }

  private static List<MarkedSpeech> spoken(List<String> text, String voice, Progress progress) {
    List<MarkedSpeech> spoken = new ArrayList<>();
    int length = 0;
    for (String sentence : text) {
      MarkedSpeech one = Espeak.read(sentence, voice);
      spoken.add(one);
      length += padded(one);
      if (length > Speech.MAX_MINUTES * 60 * Frames.RATE) {
        throw new BadInputException(
            "the text takes more than the limit of " + Speech.MAX_MINUTES + " minutes to read");
      }
      progress.step("Making the reference", spoken.size(), text.size());
    }
    return spoken;
  }

  /** Lays the sentences end to end, and adds a model for each that is long enough. */
  private static float[] joined(List<MarkedSpeech> spoken, List<ReferenceSentence> models) {
    float[] samples = new float[spoken.stream().mapToInt(ReferenceSentence::padded).sum()];
    ReferenceSentence model = new ReferenceSentence(0);
    models.add(model);
    for (int i = 0; i < spoken.size(); i++) {
      if (model.end - model.start >= MIN_SAMPLES && samples.length - model.end >= MIN_SAMPLES) {
        model = new ReferenceSentence(model.end);
        models.add(model);
      }
      MarkedSpeech one = spoken.get(i);
      System.arraycopy(one.samples, 0, samples, model.end, one.samples.length);
      double offset = (model.end - model.start) / (double) Frames.RATE;
      model.labels.add(new Label(offset, offset, ""));
      for (Label label : one.labels) {
        model.labels.add(new Label(offset + label.start(), offset + label.end(), label.text()));
      }
      model.sentences.set(i);
      model.end += padded(one);
    }
    return samples;
  }

  private static int padded(MarkedSpeech sentence) {
    return (sentence.samples.length / STEP + 1) * STEP;
  }
}
