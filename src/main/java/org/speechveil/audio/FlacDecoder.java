package org.speechveil.audio;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.jflac.FLACDecoder;
import org.jflac.FrameListener;
import org.jflac.frame.Frame;
import org.jflac.metadata.Metadata;
import org.jflac.metadata.StreamInfo;

/** FLAC, through jFLAC. That library drops a frame that it cannot read, so we watch for errors. */
final class FlacDecoder implements FileDecoder {
  private static final int MAGIC_BYTES = 4;
  private static final int MAGIC_AND_STREAM_INFO_BYTES = 42;
  private static final int LAST_BLOCK = 0x80;
  private static final int BLOCK_SIZE_MASK = 0xFFFFFF;

  private final InputStream in;
  private final FLACDecoder decoder;
  private final StreamInfo info;

  FlacDecoder(InputStream in) throws IOException {
    this.in = in;
    FlacChatterFilter.install();
    try {
      decoder = new FLACDecoder(withoutTags(new DataInputStream(in)));
      info = decoder.readStreamInfo();
    } catch (IOException | RuntimeException e) {
      throw new UndecodableException("its FLAC header is damaged", e);
    }
    decoder.addFrameListener(new ErrorListener());
  }

  @Override
  public int rate() {
    return info.getSampleRate();
  }

  @Override
  public int channels() {
    return info.getChannels();
  }

  @Override
  public long length() {
    return info.getTotalSamples() > 0 ? info.getTotalSamples() : UNKNOWN;
  }

  @Override
  public float[] next() throws IOException {
    String problem = "its FLAC data is damaged, or in a rare coding";
    try {
      boolean complete = length() != UNKNOWN && decoder.getSamplesDecoded() >= length();
      Frame frame = complete ? null : decoder.readNextFrame();
      if (decoder.getBadFrames() == 0) {
        return frame == null ? new float[0] : interleave(frame.header.blockSize);
      }
    } catch (IOException | RuntimeException e) {
      throw new UndecodableException(problem, e);
    }
    throw new UndecodableException(problem);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private float[] interleave(int count) {
    int channels = channels();
    float scale = Math.scalb(1f, 1 - info.getBitsPerSample());
    float[] samples = new float[count * channels];
    for (int channel = 0; channel < channels; channel++) {
      int[] decoded = decoder.getChannelData()[channel].getOutput();
      for (int i = 0; i < count; i++) {
        samples[i * channels + channel] = decoded[i] * scale;
      }
    }
    return samples;
  }

  /** The library would allocate whatever size a tag or a picture claims. */
  private static InputStream withoutTags(DataInputStream in) throws IOException {
    byte[] head = new byte[MAGIC_AND_STREAM_INFO_BYTES];
    in.readFully(head);
    for (int flags = head[MAGIC_BYTES]; (flags & LAST_BLOCK) == 0; ) {
      int block = in.readInt();
      in.skipNBytes(block & BLOCK_SIZE_MASK);
      flags = block >>> (Integer.SIZE - Byte.SIZE);
    }
    head[MAGIC_BYTES] = (byte) LAST_BLOCK;
    return new SequenceInputStream(new ByteArrayInputStream(head), in);
  }

  /** Left to itself, the library would retry some damaged frames for ever. */
  private static final class ErrorListener implements FrameListener {
    @Override
    public void processError(String message) {
      throw new IllegalStateException(message);
    }

    @Override
    public void processMetadata(Metadata metadata) {}

    @Override
    public void processFrame(Frame frame) {}
  }
}
