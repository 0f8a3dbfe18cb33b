package org.speechveil.enrol;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.speechveil.Internal;
import org.speechveil.audio.Label;
import org.speechveil.audio.LabelFiles;
import org.speechveil.audio.Recording;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.io.BadInputException;
import org.speechveil.voice.Voice;

/** A recording of an announcer, and the checks that it is fit to make a voice from. */
public final class Speech {
  /** The longest recording, and the longest reading that is aligned as one. */
  static final int MAX_MINUTES = 20;

  /** Noise that is further than this under the speech costs no sentences. */
  static final double CLEAR_SIGNAL_TO_NOISE_DB = 17;

  private static final double SILENT_DBFS = -65;
  private static final double MIN_SIGNAL_TO_NOISE_DB = 15;
  private static final double MAX_CLIPPED_SHARE = 0.003;
  private static final double SHORTEST_SECONDS = 0.1;

  /** A shorter recording may have no pause in which to hear the noise. */
  private static final double NOISE_CHECK_SECONDS = 4;

  /** The noise is the level that this share of the frames stays under. */
  private static final double NOISE_QUANTILE = 0.03;

  /** Longer than a recorder's fade-in, and shorter than the wait before a first word. */
  private static final int QUIET_FRAMES = Frames.ofMillis(250);

  private static final double LIVE_ROOM_SECONDS = 0.4;

  private static final int GAP = Frames.RATE / 4;

  private final String name;
  private final float[] samples;
  private final double clippedShare;
  private final int sourceRateHz;

  /** The name is for messages. */
  Speech(String name, float[] samples, double clippedShare) {
    this(name, samples, clippedShare, Frames.RATE);
  }

  private Speech(String name, float[] samples, double clippedShare, int sourceRateHz) {
    this.sourceRateHz = sourceRateHz;
    this.name = name;
    this.samples = samples;
    this.clippedShare = clippedShare;
    if (seconds() < SHORTEST_SECONDS) {
      throw refusal("too short to hold any speech");
    } else if (Levels.db(activePower(samples)) < SILENT_DBFS) {
      throw refusal("silent; check the microphone and its gain, and record again");
    }
  }

  /**
   * Reads a file.
   *
   * @throws BadInputException if it is silent, or too short or too long to use
   */
  public static Speech read(Path file) {
    Recording recording = Recording.open(file);
    if (recording.seconds() > MAX_MINUTES * 60) {
      throw BadInputException.in(
          file, "longer than the limit of " + MAX_MINUTES + " minutes; split it");
    }
    return new Speech(
        file.toString(), recording.samples(), recording.clippedShare(), recording.sourceRate());
  }

  /** Several recordings as one, at one level and with a pause between them. */
  static Speech join(List<Supplier<Speech>> parts) {
    if (parts.size() == 1) {
      return parts.get(0).get().checked();
    }
    List<float[]> levelled = new ArrayList<>();
    int length = 0;
    for (Supplier<Speech> part : parts) {
      Speech speech = part.get().checked();
      length += speech.samples.length + GAP;
      if (length > MAX_MINUTES * 60 * Frames.RATE) {
        throw speech.refusal("brings the reading past the limit of " + MAX_MINUTES + " minutes");
      }
      levelled.add(levelled(speech.samples));
    }
    FloatBuffer joined = FloatBuffer.allocate(length);
    levelled.forEach(part -> joined.put(part).position(joined.position() + GAP));
    return new Speech("the recordings", joined.array(), 0).checked();
  }

  public double seconds() {
    return samples.length / (double) Frames.RATE;
  }

  /** The samples, which the caller must not change. */
  public float[] samples() {
    return samples;
  }

  /**
   * Checks that labels belong to this recording.
   *
   * @throws BadInputException if they run past its end, as those in another unit of time would
   */
  public void requireFit(List<Label> labels, Path labelFile) {
    double end = labels.stream().mapToDouble(Label::end).max().orElse(0);
    if (end > seconds() + 0.5 || (end < seconds() / 100 && labels.size() > 10)) {
      throw BadInputException.in(
          labelFile,
          String.format(
              Locale.ROOT,
              "the labels end at %.2f s, but %s lasts %.2f s; give that recording's own labels",
              end,
              name,
              seconds()));
    }
  }

  /** Reads this recording's labels, in whatever unit they count, and checks that they fit it. */
  @Internal
  public List<Label> readLabels(Path labelFile, @Nullable String tier) {
    List<Label> labels = LabelFiles.read(labelFile, tier, seconds(), sourceRateHz);
    requireFit(labels, labelFile);
    return labels;
  }

  String name() {
    return name;
  }

  /**
   * How far the speech is above the noise. Reverberation fills short pauses, and would pass for
   * noise, so in a live room only the quietest stretch counts.
   */
  double signalToNoiseDb() {
    double[] powers = Arrays.stream(framePowers(samples)).filter(p -> p > 0).toArray();
    double quietest =
        IntStream.rangeClosed(QUIET_FRAMES, powers.length)
            .mapToDouble(end -> Arrays.stream(powers, end - QUIET_FRAMES, end).sum() / QUIET_FRAMES)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    Arrays.sort(powers);
    double pauses = powers[(int) (NOISE_QUANTILE * powers.length)];
    double speech = activePower(samples);
    boolean filled =
        quietest < pauses
            && Levels.db(speech / pauses) < CLEAR_SIGNAL_TO_NOISE_DB
            && new Acoustics(Features.bandPowers(samples)).reverbSeconds() > LIVE_ROOM_SECONDS;
    return Levels.db(speech / (filled ? quietest : pauses));
  }

  /** This recording, unless it is clipped or too noisy. */
  Speech checked() {
    requireUnclipped(clippedShare);
    double ratioDb = signalToNoiseDb();
    if (seconds() >= NOISE_CHECK_SECONDS && ratioDb < MIN_SIGNAL_TO_NOISE_DB) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "too noisy: the sound is %d dB above its pauses, and %.0f dB is needed;"
                  + " record in a quieter room, nearer to the microphone",
              (int) ratioDb,
              MIN_SIGNAL_TO_NOISE_DB));
    }
    requireUnclipped(shareAtPeak());
    return this;
  }

  /** A copy at the level of every {@link Voice}. */
  static float[] levelled(float[] samples) {
    float[] copy = samples.clone();
    Levels.scale(copy, Voice.RMS / Math.sqrt(activePower(samples) + Levels.TINY));
    return copy;
  }

  /** The mean power of the frames that are within 20 dB of the mean, which leaves pauses out. */
  private static double activePower(float[] samples) {
    double least = Levels.power(samples) / 100;
    return Arrays.stream(framePowers(samples)).filter(power -> power > least).average().orElse(0);
  }

  private static double[] framePowers(float[] samples) {
    double[] powers = new double[samples.length / Frames.SIZE];
    Arrays.setAll(powers, i -> Levels.power(samples, i * Frames.SIZE, (i + 1) * Frames.SIZE));
    return powers;
  }

  /** Finds clipping that happened before the recording was turned down. */
  private double shareAtPeak() {
    float peak = 0;
    for (float sample : samples) {
      peak = Math.max(peak, Math.abs(sample));
    }
    int count = 0;
    for (float sample : samples) {
      count += Math.abs(sample) > 0.995f * peak ? 1 : 0;
    }
    return count / (double) Math.max(samples.length, Frames.RATE);
  }

  private void requireUnclipped(double share) {
    if (share > MAX_CLIPPED_SHARE) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "clipped: %.1f %% of the samples are cut off; lower the gain and record again",
              100 * share));
    }
  }

  private BadInputException refusal(String reason) {
    return new BadInputException(name + ": " + reason);
  }
}
