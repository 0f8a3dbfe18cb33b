package org.speechveil.audio;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.audio.FileDecoder.UndecodableException;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Resampler;
import org.speechveil.io.BadInputException;

/**
 * An audio file that has been checked from end to end, and can be read as mono samples at the
 * engine's rate. Every fault in the file is a {@link BadInputException} from {@link #open}, so a
 * command never prints half a result.
 */
public final class Recording {
  static final int MIN_RATE = 8_000;
  static final int MAX_RATE = 384_000;
  static final int MAX_CHANNELS = 64;
  static final int MAX_MINUTES = 24 * 60;
  static final String FFMPEG = "ffmpeg";

  /** The limit for a recording that is held in memory whole. */
  static final int MAX_WHOLE_MINUTES = 60;

  private static final double MAX_HEAP_SHARE = 0.6;

  /** Floats beyond this were stored on an integer's scale, and are brought to full scale. */
  private static final float MAX_PEAK = 16;

  @FunctionalInterface
  private interface Source {
    FileDecoder open() throws IOException;
  }

  private final Path file;
  private final Source source;
  private final int sourceRate;
  private final ChannelSurvey survey;
  private final int channels;
  private final int[] spoken;

  private Recording(Path file, Source source, int maxMinutes) throws IOException {
    this.file = file;
    this.source = source;
    try (FileDecoder decoder = source.open()) {
      sourceRate = decoder.rate();
      channels = decoder.channels();
      checkFormat(decoder);
      checkLength(decoder.length(), maxMinutes);
      survey = new ChannelSurvey(decoder.channels(), sourceRate);
      for (float[] block = decoder.next(); block.length > 0; block = decoder.next()) {
        survey.accept(block);
        checkLength(survey.length(), maxMinutes);
      }
    }
    spoken = survey.spoken();
  }

  private Recording(Recording whole, int channel) {
    file = whole.file;
    source = whole.source;
    sourceRate = whole.sourceRate;
    survey = whole.survey;
    channels = 1;
    spoken = new int[] {channel};
  }

  /** Checks the file, in constant memory. */
  public static Recording open(Path file) {
    return open(file, MAX_MINUTES, FFMPEG);
  }

  static Recording open(Path file, int maxMinutes, String ffmpeg) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw BadInputException.in(file, "a folder, pipe or device; name an audio file");
      } else if (attributes.size() == 0) {
        throw BadInputException.in(file, "the file is empty; record or copy it again");
      }
      try {
        return new Recording(file, () -> FileDecoders.open(file), maxMinutes);
      } catch (UndecodableException refusal) {
        return throughFfmpeg(file, maxMinutes, ffmpeg, file + ": " + refusal.getMessage());
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** Each channel as a recording of its own, for a measurement that must neither pick nor add. */
  @Internal
  public List<Recording> channels() {
    return channels == 1
        ? List.of(this)
        : IntStream.range(0, channels).mapToObj(channel -> new Recording(this, channel)).toList();
  }

  /** The file's own sampling rate, in hertz. */
  public int sourceRate() {
    return sourceRate;
  }

  /** The share of the file's own samples that are at full scale, from 0 to 1. */
  public double clippedShare() {
    return survey.clippedShare(spoken[0]);
  }

  public double seconds() {
    return survey.length() / (double) sourceRate;
  }

  /** The whole recording. */
  public float[] samples() {
    checkLength(survey.length(), MAX_WHOLE_MINUTES);
    int count = (int) ((survey.length() * Frames.RATE + sourceRate - 1) / sourceRate);
    if ((long) count * Float.BYTES > MAX_HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      throw BadInputException.in(
          file, "too long for the memory; split it, or set SPEECHVEIL_JAVA_OPTS=-Xmx1g");
    }
    FloatBuffer all = FloatBuffer.allocate(count);
    forEachFrame(frame -> all.put(frame, 0, Math.min(frame.length, all.remaining())));
    return all.array();
  }

  /**
   * Streams the recording in the engine's frames, the last one padded with zeros. The array is
   * filled anew for each call.
   */
  public void forEachFrame(Consumer<float[]> listener) {
    Resampler resampler = new Resampler(sourceRate, Frames.RATE).withoutDelay();
    FloatBuffer frame = FloatBuffer.allocate(Frames.SIZE);
    try (FileDecoder decoder = source.open()) {
      for (float[] block = decoder.next(); block.length > 0; block = decoder.next()) {
        deliver(mono(block, decoder.channels()), resampler, frame, listener);
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
    deliver(new float[resampler.delay()], resampler, frame, listener);
    if (frame.position() > 0) {
      Arrays.fill(frame.array(), frame.position(), Frames.SIZE, 0);
      listener.accept(frame.array());
    }
  }

  private static Recording throughFfmpeg(Path file, int maxMinutes, String ffmpeg, String refusal)
      throws IOException {
    Source source =
        () ->
            FfmpegDecoder.open(ffmpeg, file)
                .orElseThrow(
                    () -> new BadInputException(refusal + "; install ffmpeg, or save it as WAV"));
    try {
      return new Recording(file, source, maxMinutes);
    } catch (UndecodableException e) {
      throw new BadInputException(refusal + FfmpegDecoder.explainFailure(ffmpeg, file), e);
    }
  }

  private void deliver(
      float[] samples, Resampler resampler, FloatBuffer frame, Consumer<float[]> listener) {
    float[] out = samples;
    int count = samples.length;
    if (sourceRate != Frames.RATE) {
      out = new float[resampler.maxOutput(count)];
      count = resampler.process(samples, count, out);
    }
    for (int at = 0; at < count; ) {
      int part = Math.min(count - at, frame.remaining());
      frame.put(out, at, part);
      at += part;
      if (!frame.hasRemaining()) {
        listener.accept(frame.clear().array());
      }
    }
  }

  private float[] mono(float[] interleaved, int channels) {
    float gain = survey.peak() > MAX_PEAK ? 1 / survey.peak() : 1;
    float[] samples = new float[interleaved.length / channels];
    for (int channel : spoken) {
      for (int i = 0; i < samples.length; i++) {
        samples[i] += gain * interleaved[i * channels + channel];
      }
    }
    return samples;
  }

  private void checkFormat(FileDecoder decoder) {
    if (sourceRate < MIN_RATE || sourceRate > MAX_RATE) {
      throw BadInputException.in(
          file,
          "its rate is %d Hz; record at %d to %d Hz".formatted(sourceRate, MIN_RATE, MAX_RATE));
    } else if (decoder.channels() > MAX_CHANNELS) {
      throw BadInputException.in(
          file, "more than the limit of " + MAX_CHANNELS + " channels; export the one with speech");
    }
  }

  private void checkLength(long length, int maxMinutes) {
    if (length > 60L * maxMinutes * sourceRate) {
      throw BadInputException.in(
          file, "longer than the limit of " + maxMinutes + " minutes; split it");
    }
  }
}
