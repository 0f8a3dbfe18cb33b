package org.speechveil.recognise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.speechveil.dsp.Frames;
import org.speechveil.io.BadInputException;
import org.speechveil.recognise.TemplateRows.Part;

/**
 * Cuts labelled speech into diphones and steady sounds, and averages all takes of each. A diphone
 * with few takes leans on those with a similar neighbour, so every word has a template.
 */
final class TemplateCutter {
  /** Under 2 s of speech would say nothing of a talker. */
  private static final int MIN_FRAMES = Frames.ofMillis(2000);

  private static final double SILENCE_SECONDS = 0.08;

  /** Levels are relative to the speech, so silence is measured with this much of it. */
  private static final double LOUDNESS_SECONDS = 0.3;

  /** Similar diphones count for this many frames of a diphone's own. */
  private static final double BORROWED_FRAMES = 10;

  private final TemplateRows layout;
  private final double[][] sums;
  private final int[] counts;
  private double[][] products = new double[0][];
  private int frames;

  TemplateCutter(TemplateRows layout) {
    this.layout = layout;
    sums = new double[layout.silence() + 1][];
    counts = new int[sums.length];
  }

  /** Takes a word's rows, and the state of each. */
  void add(float[][] rows, List<SoundState> states) {
    for (int i = 0; i < rows.length; i++) {
      SoundState state = states.get(i);
      int neighbour =
          switch (state.part()) {
            case HEAD -> state.before();
            case STEADY -> layout.any();
            case TAIL -> state.after();
          };
      add(layout.row(state.phone(), state.part(), neighbour), rows[i]);
    }
  }

  /** Takes the silence before a sentence's first word, which starts at a time in seconds. */
  void addSilence(float[] samples, double start) {
    if (start >= SILENCE_SECONDS) {
      float[] around = Spectra.slice(samples, start - SILENCE_SECONDS, start + LOUDNESS_SECONDS);
      Arrays.stream(Spectra.withChanges(Spectra.levels(around)))
          .limit(Frames.ofMillis(1000 * SILENCE_SECONDS))
          .forEach(row -> add(layout.silence(), row));
    }
  }

  Templates templates() {
    if (frames < MIN_FRAMES) {
      throw new BadInputException("too little labelled speech for templates; give some minutes");
    }
    Whitening whitening = new Whitening(covarianceWithinRows());
    float[][] rows = new float[sums.length][];
    for (int phone = 0; phone < layout.size(); phone++) {
      for (Part part : Part.values()) {
        int source = nearestHeard(phone, part);
        int first = part == Part.STEADY ? layout.any() : 0;
        for (int neighbour = first; neighbour <= layout.any(); neighbour++) {
          rows[layout.row(phone, part, neighbour)] = whitening.apply(mean(source, part, neighbour));
        }
      }
    }
    float[] silence = new float[products.length];
    accumulate(silence, layout.silence(), 1.0 / Math.max(1, counts[layout.silence()]));
    rows[layout.silence()] = whitening.apply(silence);
    return new Templates(layout, whitening, rows);
  }

  private void add(int row, float[] features) {
    if (frames++ == 0) {
      products = new double[features.length][features.length];
    }
    double[] sum = sums[row] == null ? new double[features.length] : sums[row];
    sums[row] = sum;
    counts[row]++;
    for (int i = 0; i < features.length; i++) {
      sum[i] += features[i];
      for (int j = 0; j <= i; j++) {
        products[i][j] += features[i] * features[j];
      }
    }
  }

  private double[][] covarianceWithinRows() {
    double[][] covariance = new double[products.length][products.length];
    for (int i = 0; i < products.length; i++) {
      for (int j = 0; j <= i; j++) {
        double scatter = products[i][j];
        for (int row = 0; row < sums.length; row++) {
          scatter -= sums[row] == null ? 0 : sums[row][i] * sums[row][j] / counts[row];
        }
        covariance[i][j] = scatter / frames;
      }
    }
    return covariance;
  }

  private int nearestHeard(int phone, Part part) {
    return IntStream.range(0, layout.size())
        .filter(
            other ->
                IntStream.rangeClosed(0, layout.any())
                    .anyMatch(neighbour -> counts[layout.row(other, part, neighbour)] > 0))
        .boxed()
        .min(Comparator.comparingDouble(i -> layout.phone(phone).distance(layout.phone(i))))
        .orElseThrow(() -> new BadInputException("the labels are too short to be phones"));
  }

  private float[] mean(int phone, Part part, int neighbour) {
    double similarFrames = 0;
    for (int other = 0; other <= layout.any(); other++) {
      similarFrames += similarity(neighbour, other) * counts[layout.row(phone, part, other)];
    }
    int own = layout.row(phone, part, neighbour);
    double total = counts[own] + BORROWED_FRAMES;
    float[] mean = new float[products.length];
    accumulate(mean, own, 1 / total);
    for (int other = 0; other <= layout.any(); other++) {
      double weight = similarity(neighbour, other) / similarFrames * BORROWED_FRAMES / total;
      accumulate(mean, layout.row(phone, part, other), weight);
    }
    return mean;
  }

  private double similarity(int neighbour, int other) {
    if (neighbour >= layout.size()) {
      return 1;
    }
    return other >= layout.size()
        ? Float.MIN_NORMAL
        : Math.exp(-layout.phone(neighbour).distance(layout.phone(other)));
  }

  private void accumulate(float[] mean, int row, double weight) {
    for (int i = 0; sums[row] != null && i < mean.length; i++) {
      mean[i] += (float) (weight * sums[row][i]);
    }
  }
}
