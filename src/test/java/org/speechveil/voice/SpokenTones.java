package org.speechveil.voice;

import be.tarsos.dsp.pitch.Yin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.RandomText;

/**
 * Hears the tones in a voice's output with TarsosDSP's pitch tracker. The voice speaks Mandarin
 * words of one syllable with a pause after each, so the sound alone shows where they end.
 */
final class SpokenTones {
  private static final String MARKS = "\u0304\u0301\u030C\u0300";

  /** The tracker needs two periods of the lowest tone; a longer window would blur the contour. */
  private static final int WINDOW_PERIODS = 3;

  /** Above this, a gliding pitch shows no period. */
  private static final int LOW_PASS_HZ = 500;

  private static final int PAUSE_SAMPLES = Frames.RATE / 5;

  /** Where the pitch is read: early, midway and late in the tone, in ms before the sound ends. */
  private static final int[] MILLIS_BEFORE_END = {155, 100, 40};

  /** The textbook shapes at those places, in semitones: level, rising, dipping and falling. */
  private static final double[][] SHAPES = {{4, 4, 4}, {0, 1, 4}, {-3, -4, -2}, {3, 0, -3}};

  /** A syllable's tone, from 1 to 4, and its pitches in semitones from the announcer's median. */
  record Heard(int tone, double[] semitones) {
    boolean isTracked() {
      return !Double.isNaN(distance(0));
    }

    /** Whether its own tone's shape is the nearest. A pitch that was not found fails it. */
    boolean isRight() {
      Comparator<Integer> nearness = Comparator.comparingDouble(this::distance);
      return isTracked()
          && IntStream.range(0, SHAPES.length).boxed().min(nearness).orElseThrow() == tone - 1;
    }

    private double distance(int shape) {
      return IntStream.range(0, semitones.length)
          .mapToDouble(i -> Math.pow(semitones[i] - SHAPES[shape][i], 2))
          .sum();
    }
  }

  private SpokenTones() {}

  static List<Heard> of(UnitBase base, int words, Path folder) throws IOException {
    LanguagePack pack = monosyllabic(folder);
    VoiceStyle steady = new VoiceStyle(1, 1, 0, 0, true, 0);
    Voice voice =
        new Voice(
            base, new RandomText(pack, CryptoRandom.fromSeed(1)), steady, CryptoRandom.fromSeed(2));
    RandomText same = new RandomText(pack, CryptoRandom.fromSeed(1));
    List<Heard> heard = new ArrayList<>();
    for (int i = 0; i < words; i++) {
      float[] sound = nextWord(voice);
      int tone =
          Normalizer.normalize(same.next().toString(), Normalizer.Form.NFD)
              .chars()
              .map(part -> MARKS.indexOf(part) + 1)
              .sum();
      if (tone > 0) {
        heard.add(new Heard(tone, pitches(sound, base.pitchHz())));
      }
    }
    return heard;
  }

  /** The median over a tone's syllables of the pitch at one of the three places. */
  static double median(List<Heard> heard, int tone, int place) {
    double[] found =
        heard.stream()
            .filter(each -> each.tone == tone)
            .mapToDouble(each -> each.semitones[place])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return found.length == 0 ? Double.NaN : found[found.length / 2];
  }

  private static LanguagePack monosyllabic(Path folder) throws IOException {
    LanguagePack.load("zh").copyTo(folder);
    Path tables = folder.resolve("tables.txt");
    Files.writeString(
        tables,
        Files.readString(tables).replaceAll("(?m)^(syntagmas|words|syllables) = .*", "$1 = 0 1"));
    return LanguagePack.load(folder.toString());
  }

  /** The sound up to the next pause. */
  private static float[] nextWord(Voice voice) {
    float[] sound = new float[4 * Frames.RATE];
    float[] frame = new float[Frames.SIZE];
    int end = 0;
    for (int at = 0; end == 0 || at < end + PAUSE_SAMPLES; ) {
      voice.next(frame);
      for (float sample : frame) {
        sound[at++] = sample;
        end = sample == 0 ? end : at;
      }
    }
    return Arrays.copyOf(sound, end);
  }

  private static double[] pitches(float[] sound, double medianHz) {
    Butterworth.lowPass(2, LOW_PASS_HZ).process(sound, sound);
    int window = 2 * (int) (WINDOW_PERIODS * Frames.RATE / medianHz / 2);
    Yin tracker = new Yin(Frames.RATE, window);
    return Arrays.stream(MILLIS_BEFORE_END)
        .map(millis -> Math.max(0, sound.length - millis * Frames.RATE / 1000 - window / 2))
        .mapToDouble(at -> tracker.getPitch(Arrays.copyOfRange(sound, at, at + window)).getPitch())
        .map(hz -> 12 * Math.log(hz / medianHz) / Math.log(2))
        .toArray();
  }
}
