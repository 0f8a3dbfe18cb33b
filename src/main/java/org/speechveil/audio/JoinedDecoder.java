package org.speechveil.audio;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.speechveil.dsp.Resampler;

/** The recordings of one file in turn, at the highest rate and channel count among them. */
final class JoinedDecoder implements FileDecoder {
  private final Closeable file;
  private final Iterator<FileStretch> later;
  private final long length;
  private int rate;
  private int channels;
  private FileDecoder part;

  /** One for each channel while a part is being converted, and otherwise none. */
  private List<Resampler> resamplers = List.of();

  /** Closing the decoder closes the file. */
  JoinedDecoder(Closeable file, List<FileStretch> parts) throws IOException {
    this.file = file;
    later = parts.iterator();
    part = FileDecoders.open(later.next());
    length = later.hasNext() ? UNKNOWN : part.length();
    rate = part.rate();
    channels = part.channels();
    if (later.hasNext()) {
      for (FileStretch each : parts) {
        makeRoomFor(FileDecoders.open(each));
      }
      prepareConversion();
    }
  }

  @Override
  public int rate() {
    return rate;
  }

  @Override
  public int channels() {
    return channels;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public float[] next() throws IOException {
    while (true) {
      float[] block = part.next();
      if (block.length > 0) {
        block = resamplers.isEmpty() ? block : converted(block);
      } else if (!resamplers.isEmpty()) {
        block = converted(new float[resamplers.get(0).delay() * part.channels()]);
        resamplers = List.of();
      } else if (later.hasNext()) {
        part = FileDecoders.open(later.next());
        prepareConversion();
      } else {
        return block;
      }
      if (block.length > 0) {
        return block;
      }
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void makeRoomFor(FileDecoder other) throws UndecodableException {
    if (other.rate() < Recording.MIN_RATE || other.rate() > Recording.MAX_RATE) {
      throw new UndecodableException("a part of it has a rate of " + other.rate() + " Hz");
    } else if (other.channels() > Recording.MAX_CHANNELS) {
      throw new UndecodableException("a part of it has " + other.channels() + " channels");
    }
    rate = Math.max(rate, other.rate());
    channels = Math.max(channels, other.channels());
  }

  private void prepareConversion() {
    boolean fits = part.rate() == rate && part.channels() == channels;
    resamplers =
        Stream.generate(() -> new Resampler(part.rate(), rate).withoutDelay())
            .limit(fits ? 0 : channels)
            .toList();
  }

  /** A part with fewer channels repeats them, so a mono part is heard on all. */
  private float[] converted(float[] block) {
    int given = part.channels();
    float[] in = new float[block.length / given];
    float[] out = new float[resamplers.get(0).maxOutput(in.length)];
    float[] interleaved = new float[0];
    for (int channel = 0; channel < channels; channel++) {
      for (int i = 0; i < in.length; i++) {
        in[i] = block[i * given + channel % given];
      }
      int count = resamplers.get(channel).process(in, in.length, out);
      interleaved = channel == 0 ? new float[count * channels] : interleaved;
      for (int i = 0; i < count; i++) {
        interleaved[i * channels + channel] = out[i];
      }
    }
    return interleaved;
  }
}
