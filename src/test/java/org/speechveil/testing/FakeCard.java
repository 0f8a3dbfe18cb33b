package org.speechveil.testing;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntUnaryOperator;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.speechveil.audio.Pcm16;

/**
 * A USB sound card that runs in real time and fails as Java Sound's do: unplugged or stalled, it
 * throws nothing and only stops having room. Its microphone hears faint hiss, and no loudspeaker.
 */
public final class FakeCard implements AutoCloseable {
  private final String id;
  private final List<float[]> played = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private volatile IntUnaryOperator input = index -> random.nextInt(-20, 21);
  private volatile int inputs = 1;
  private volatile boolean busy;
  private volatile boolean hangNextOutputOpen;
  private final List<String> opened = new CopyOnWriteArrayList<>();
  private volatile boolean inputStalled;
  private volatile boolean hangNextRead;
  private volatile int flushes;

  /** It starts unplugged. */
  public FakeCard(String id) {
    this.id = id;
  }

  public FakeCard plugIn(int number) {
    FakeCards.SOCKETS.add(new FakeCards.Socket(this, id, number));
    return this;
  }

  /** It has one input at first. */
  public FakeCard withInputs(int count) {
    inputs = count;
    return this;
  }

  /** Makes one opening of the output wait until the card is unplugged. */
  public void hangNextOutputOpen() {
    hangNextOutputOpen = true;
  }

  /** {@code output} or {@code input} for each time that one was opened. */
  public List<String> opened() {
    return List.copyOf(opened);
  }

  public void unplug() {
    FakeCards.SOCKETS.removeIf(socket -> socket.card == this);
  }

  public void setBusy(boolean busy) {
    this.busy = busy;
  }

  public void setInputStalled(boolean stalled) {
    inputStalled = stalled;
  }

  /** Makes one read wait until its line is closed. */
  public void hangNextRead() {
    hangNextRead = true;
  }

  /** Sets the 16-bit value at each index of the interleaved input. */
  public void setInput(IntUnaryOperator input) {
    this.input = input;
  }

  /** Each block that has been written, with its channels interleaved. */
  public synchronized List<float[]> played() {
    return List.copyOf(played);
  }

  /** How often queued output was thrown away. */
  public int flushes() {
    return flushes;
  }

  @Override
  public void close() {
    unplug();
  }

  Mixer mixer(FakeCards.Socket socket) {
    return proxy(
        Mixer.class,
        (self, method, arguments) ->
            switch (method.getName()) {
              case "isLineSupported" -> !busy;
              case "getLine" -> {
                Class<?> kind = ((Line.Info) arguments[0]).getLineClass();
                yield proxy(kind, new FakeLine(socket, kind == SourceDataLine.class));
              }
              default -> throw new UnsupportedOperationException(method.getName());
            });
  }

  private synchronized void play(byte[] bytes) {
    float[] block = new float[bytes.length / Pcm16.BYTES];
    for (int i = 0; i < block.length; i++) {
      block[i] = Pcm16.get(bytes, i);
    }
    played.add(block);
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(FakeCard.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private final class FakeLine implements InvocationHandler {
    private final FakeCards.Socket socket;
    private final boolean output;
    private final long startNanos = System.nanoTime();
    private double bytesPerNano;
    private int bufferBytes;
    private long moved;
    private int index;
    private volatile boolean closed;

    FakeLine(FakeCards.Socket socket, boolean output) {
      this.socket = socket;
      this.output = output;
    }

    @Override
    public Object invoke(Object self, Method method, Object[] arguments)
        throws LineUnavailableException {
      return switch (method.getName()) {
        case "open" -> open((AudioFormat) arguments[0], (int) arguments[1]);
        case "getBufferSize" -> bufferBytes;
        case "available" -> available();
        case "read", "write" -> move((byte[]) arguments[0]);
        case "flush" -> flush();
        case "close" -> closed = true;
        default -> null;
      };
    }

    private int open(AudioFormat format, int bytes) throws LineUnavailableException {
      if (output && hangNextOutputOpen) {
        hangNextOutputOpen = false;
        Await.until(() -> !FakeCards.SOCKETS.contains(socket));
      }
      if (busy || (!output && format.getChannels() > inputs)) {
        throw new LineUnavailableException("line with format " + format + " not supported.");
      }
      opened.add(output ? "output" : "input");
      bytesPerNano = format.getFrameRate() * format.getFrameSize() / 1e9;
      bufferBytes = bytes;
      moved = output ? -bytes : 0;
      return bytes;
    }

    private int available() {
      if (!FakeCards.SOCKETS.contains(socket) || (inputStalled && !output)) {
        return 0;
      }
      long due = (long) ((System.nanoTime() - startNanos) * bytesPerNano);
      moved = Math.max(moved, due - bufferBytes);
      return (int) (due - moved);
    }

    private int move(byte[] bytes) {
      if (output) {
        play(bytes);
      } else if (hangNextRead) {
        hangNextRead = false;
        Await.until(() -> closed);
        return 0;
      } else {
        for (int i = 0; i < bytes.length / Pcm16.BYTES; i++) {
          Pcm16.put(bytes, i, input.applyAsInt(index++) / 32768f);
        }
      }
      moved += bytes.length;
      return bytes.length;
    }

    private int flush() {
      moved -= bufferBytes;
      return ++flushes;
    }
  }
}
