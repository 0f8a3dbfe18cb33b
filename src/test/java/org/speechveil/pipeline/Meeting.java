package org.speechveil.pipeline;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.speechveil.audit.Room;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

/** The real engine in a simulated room, stepped by frames. Times are in seconds from its start. */
final class Meeting {
  static final double LEVEL_DBFS = EngineSettings.DEFAULT.levelDbfs();
  static final double TALKER_DBFS = -32;
  static final double NOISE_DBFS = -66;

  final Engine engine;
  final Room room;

  /**
   * The talkers and noise, the whole microphone before and after cancelling, and the first
   * loudspeaker.
   */
  final float[] near;

  final float[] microphone;
  final float[] cancelled;
  final float[] played;

  private final Pipeline pipeline;
  private final float[][] out;
  private final double[] echoPower;
  private final double[] leftPower;

  /** The engine's own input filter, so that the talkers can be taken out of its output exactly. */
  private final Butterworth highPass = Butterworth.highPass(2, LineIn.HIGH_PASS_HZ);

  private Consumer<float[]> damage = frame -> {};
  private int frame;

  /** One loudspeaker 60 ms away, whose masker is 5 dB over a talker at the microphone. */
  Meeting(double seconds) {
    this(seconds, EngineSettings.DEFAULT, 60, path(1, 5));
  }

  Meeting(double seconds, EngineSettings settings, double delayMillis, float[]... paths) {
    engine = engine(settings, paths.length);
    pipeline = new Pipeline(engine);
    room = new Room(delayMillis, paths);
    near = Signals.noise(1, seconds, NOISE_DBFS);
    out = new float[paths.length][Frames.SIZE];
    microphone = new float[near.length];
    cancelled = new float[near.length];
    played = new float[near.length];
    echoPower = new double[frames(seconds)];
    leftPower = new double[frames(seconds)];
  }

  /** An engine with the default masker, seeded. */
  static Engine engine(EngineSettings settings, int channels) {
    return new Engine(
        settings, new SpeechMasker(MaskerSettings.DEFAULT, channels, CryptoRandom.fromSeed(1)));
  }

  /** A loudspeaker whose masker reaches the microphone this much louder than a talker. */
  static float[] path(long seed, double overTalkerDb) {
    float[] response = Room.response(0.5, -3, CryptoRandom.fromSeed(seed));
    Levels.scale(response, Levels.gain(TALKER_DBFS + overTalkerDb - LEVEL_DBFS));
    return response;
  }

  /** Four seconds of a sentence from across the room, starting with its first sound. */
  static float[] speech(int sentence, double overUsualDb) {
    float[] dry = Festvox.sentence(sentence);
    double loud = Levels.power(dry) / 30;
    int start = 0;
    while (Levels.power(dry, start, start + Frames.SIZE) < loud) {
      start += Frames.SIZE;
    }
    dry = Arrays.copyOfRange(dry, start, start + Signals.samples(4));
    float[] response = Room.response(0.5, -6, CryptoRandom.fromSeed(100 + sentence));
    return Signals.atLevel(Convolver.convolve(dry, response), TALKER_DBFS + overUsualDb);
  }

  Meeting add(double at, float[] sound) {
    Signals.add(near, at, sound);
    return this;
  }

  /** From now on, each frame goes through this on its way from the room to the engine. */
  Meeting spoil(Consumer<float[]> damage) {
    this.damage = damage;
    return this;
  }

  Meeting runUntil(double seconds) {
    for (; frame < frames(seconds); frame++) {
      float[] talk = Arrays.copyOfRange(near, frame * Frames.SIZE, (frame + 1) * Frames.SIZE);
      float[] heard = new float[Frames.SIZE];
      room.addEcho(heard);
      echoPower[frame] = Levels.power(heard);
      damage.accept(Signals.add(heard, 0, talk));
      System.arraycopy(heard, 0, microphone, frame * Frames.SIZE, Frames.SIZE);
      float[] left = pipeline.step(heard, out).cancelled();
      System.arraycopy(left, 0, cancelled, frame * Frames.SIZE, Frames.SIZE);
      room.play(out);
      highPass.process(talk, talk);
      Levels.scale(talk, -1);
      leftPower[frame] = Levels.power(Signals.add(left, 0, talk));
      System.arraycopy(out[0], 0, played, frame * Frames.SIZE, Frames.SIZE);
    }
    return this;
  }

  /** Lets the card lose some of the microphone unnoticed, while playback goes on. */
  void loseCapture(int frames) {
    for (int i = 0; i < frames; i++) {
      room.addEcho(new float[Frames.SIZE]);
      engine.play(out);
      room.play(out);
    }
  }

  /** Lets capture go on in a quiet room while the output card is away. */
  void losePlayback(int frames) {
    for (int i = 0; i < frames; i++) {
      float[] heard = Signals.noise(i, 0.01, NOISE_DBFS);
      room.addEcho(heard);
      pipeline.capture(heard);
      pipeline.drain();
      room.play(new float[out.length][Frames.SIZE]);
    }
  }

  /** The share of frames within 10 dB of the masker's full level. */
  double masked(double from, double to) {
    return IntStream.range(frames(from), frames(to))
        .mapToDouble(i -> Levels.power(played, i * Frames.SIZE, (i + 1) * Frames.SIZE))
        .map(power -> Levels.db(power) > LEVEL_DBFS - 10 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  double playedDbfs(double from, double to) {
    return Levels.dbfs(Signals.slice(played, from, to));
  }

  /** The echo before cancelling over the echo after it, talkers and noise apart. */
  double removedDb(double from, double to) {
    return meanDb(echoPower, from, to) - meanDb(leftPower, from, to);
  }

  private static double meanDb(double[] powers, double from, double to) {
    return Levels.db(Arrays.stream(powers, frames(from), frames(to)).average().orElseThrow());
  }

  private static int frames(double seconds) {
    return Frames.ofMillis(1000 * seconds);
  }
}
