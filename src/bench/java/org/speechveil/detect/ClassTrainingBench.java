package org.speechveil.detect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.speechveil.audio.Label;
import org.speechveil.audit.Room;
import org.speechveil.detect.LabelledSpeech.Share;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Resampler;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.Installation;

/**
 * Trains the network of {@link SoundClasses}, and rewrites its resource. It learns from a folder of
 * labelled English readers, which src/bench/python/train-classes makes, and from even sentences of
 * festvox-ru. Each recording is also given other pitches, tilts, bandwidths, rooms and noises.
 * Every tenth reader is left out, and scored at the end.
 */
public final class ClassTrainingBench {
  private static final int[] SIZES = {ClassFeatures.INPUTS, 128, 64, SoundClasses.LETTERS.length()};
  private static final int EPOCHS = 5;
  private static final float FIRST_STEP = 0.004f;
  private static final double STEP_FALL = 0.45;
  private static final int DISGUISES = 2;
  private static final int RUSSIAN_SENTENCES = 100;
  private static final int UNHEARD_EVERY = 10;
  private static final String HEADER =
      """
      # The weights of SoundClasses, written by src/bench/python/train-classes. Trained on readers of
      # LibriSpeech train-clean-100 (Panayotov et al., CC BY 4.0), model-labelled by PocketSphinx,
      # and on even sentences of festvox-ru, by Nickolay Shmyrev, with their automatic labels.
      """;

  private record Example(ClassFeatures features, int frame, int answer) {}

  private final Random random = new Random(1);
  private final List<Example> examples = new ArrayList<>();

  private ClassTrainingBench() {}

  public static void main(String[] args) {
    if (args.length != 1) {
      System.err.println("usage: src/bench/python/train-classes LIBRISPEECH");
      System.exit(2);
    }
    ClassTrainingBench training = new ClassTrainingBench();
    ClassTrainingBench unheard = new ClassTrainingBench();
    List<LabelledSpeech> readers = LabelledSpeech.in(Path.of(args[0]));
    for (int i = 0; i < readers.size(); i++) {
      boolean heard = i % UNHEARD_EVERY != 0;
      (heard ? training : unheard).collect(readers.get(i));
      for (int n = 0; heard && n < DISGUISES; n++) {
        training.collect(training.disguised(readers.get(i)));
      }
    }
    for (int i = 0; i < RUSSIAN_SENTENCES; i++) {
      LabelledSpeech sentence = LabelledSpeech.sentence(2 * i);
      training.collect(i % 2 == 0 ? sentence : training.disguised(sentence));
    }
    Perceptron network = training.train();
    System.out.printf("frames right, of readers left out: %.3f%n", unheard.score(network).value());
    Path folder = Installation.home().resolve("src/main/resources/org/speechveil/detect");
    AtomicFiles.write(folder.resolve(SoundClasses.WEIGHTS), HEADER + network.text());
  }

  private LabelledSpeech disguised(LabelledSpeech sentence) {
    int rate = 400 * random.nextInt(35, 48);
    double stretch = (double) Frames.RATE / rate;
    float[] samples = Resampler.convert(sentence.samples(), rate, Frames.RATE);
    double tilt = random.nextDouble(-0.8, 0.7);
    for (int i = 1; tilt > 0 && i < samples.length; i++) {
      samples[i] = (float) ((1 - tilt) * samples[i] + tilt * samples[i - 1]);
    }
    for (int i = samples.length - 1; tilt < 0 && i > 0; i--) {
      samples[i] += (float) (tilt * samples[i - 1]);
    }
    if (random.nextInt(8) == 0) {
      Butterworth.lowPass(16, 3600).process(samples, samples);
    }
    if (random.nextInt(8) == 0) {
      samples = Convolver.convolve(samples, Room.response(0.4, random.nextDouble(0, 10), random));
    }
    List<Label> phones =
        sentence.phones().stream()
            .map(phone -> new Label(phone.start() * stretch, phone.end() * stretch, phone.text()))
            .toList();
    return new LabelledSpeech(samples, phones).inWhiteNoise(random.nextDouble(3, 60));
  }

  private void collect(LabelledSpeech sentence) {
    List<Passage> passages = new ArrayList<>();
    Passages stream = new Passages(passages::add);
    char[] classes = sentence.classes();
    for (int i = 0; i < classes.length; i++) {
      stream.accept(Arrays.copyOfRange(sentence.samples(), i * Frames.SIZE, (i + 1) * Frames.SIZE));
    }
    stream.finish();
    int offset = 0;
    for (Passage passage : passages) {
      ClassFeatures features = new ClassFeatures(passage);
      for (int i : SoundClasses.nearSpeech(passage).stream().toArray()) {
        examples.add(new Example(features, i, SoundClasses.LETTERS.indexOf(classes[offset + i])));
      }
      offset += passage.length();
    }
  }

  private Perceptron train() {
    Perceptron network = Perceptron.untrained(random, SIZES);
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      Collections.shuffle(examples, random);
      float step = (float) (FIRST_STEP * Math.pow(STEP_FALL, epoch));
      examples.forEach(e -> network.learn(e.features().input(e.frame()), e.answer(), step));
    }
    return network;
  }

  private Share score(Perceptron network) {
    int right = 0;
    for (Example example : examples) {
      float[] odds = network.probabilities(example.features().input(example.frame()));
      int best = 0;
      for (int c = 1; c < odds.length; c++) {
        best = odds[c] > odds[best] ? c : best;
      }
      right += best == example.answer() ? 1 : 0;
    }
    return new Share(right, examples.size());
  }
}
