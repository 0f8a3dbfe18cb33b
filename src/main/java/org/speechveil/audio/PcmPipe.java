package org.speechveil.audio;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.speechveil.dsp.Frames;

/** A pair of streams in place of the cards: 16 kHz mono s16le, one sample out for each one in. */
public final class PcmPipe {
  private PcmPipe() {}

  /**
   * Answers each frame as soon as it is whole, until the input ends or the reader goes away. A last
   * part of a frame is answered with as many samples, and half a sample is dropped.
   */
  public static void run(InputStream in, OutputStream out, UnaryOperator<float[]> process)
      throws IOException {
    byte[] bytes = new byte[Frames.SIZE * Pcm16.BYTES];
    float[] heard = new float[Frames.SIZE];
    int samples;
    while ((samples = in.readNBytes(bytes, 0, bytes.length) / Pcm16.BYTES) > 0) {
      decode(bytes, samples, heard);
      encode(process.apply(heard), samples, bytes);
      try {
        out.write(bytes, 0, samples * Pcm16.BYTES);
        out.flush();
      } catch (IOException e) {
        if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
          return;
        }
        throw e;
      }
    }
  }

  // The JIT compiles a method when it is called again, so these loops cannot be part of run().
  private static void decode(byte[] bytes, int samples, float[] frame) {
    for (int i = 0; i < samples; i++) {
      frame[i] = Pcm16.get(bytes, i);
    }
    Arrays.fill(frame, samples, frame.length, 0);
  }

  private static void encode(float[] frame, int samples, byte[] bytes) {
    for (int i = 0; i < samples; i++) {
      Pcm16.put(bytes, i, frame[i]);
    }
  }
}
