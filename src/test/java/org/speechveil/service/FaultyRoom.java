package org.speechveil.service;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.speechveil.audit.Room;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

/** A simulated room with talkers, ventilation, and amplifiers and a microphone that can fail. */
final class FaultyRoom {
  static final double LEVEL_DBFS = -26;
  static final double TALKER_DBFS = -32;

  /** What comes out of the microphone. */
  enum Input {
    LIVE,
    ZEROS,
    DITHER,
    OFFSET,
    HISS,
    LOUD_HISS,
    STUCK
  }

  private static final float[][] TALK =
      IntStream.range(0, 6).mapToObj(FaultyRoom::sentence).toArray(float[][]::new);

  final double[] amplifierDb;
  Input input = Input.LIVE;
  double microphoneDb;
  double noiseDbfs = -62;
  boolean talking;

  /** If positive, the amplifiers sleep after two seconds of low signal and take this to wake. */
  double wakingSeconds;

  /** The mean square of the latest frame, as sent and as the weakest loudspeaker gave it. */
  double sentPower;

  double airedPower;

  private final SplittableRandom random;
  private final Room room;
  private final float[][] responses;
  private final float[][] aired;
  private final float[] recent = new float[941];
  private double rumble;
  private int recentAt;
  private int sentence;
  private int spoken;
  private int lowFrames;
  private int wakingFrames;

  /** Each loudspeaker's masker reaches the microphone this much louder than a talker. */
  FaultyRoom(long seed, double... overTalkerDb) {
    random = new SplittableRandom(seed);
    responses = new float[overTalkerDb.length][];
    for (int channel = 0; channel < responses.length; channel++) {
      responses[channel] = Room.response(0.4, -3, CryptoRandom.fromSeed(10 * seed + channel));
      Levels.scale(
          responses[channel], Levels.gain(TALKER_DBFS + overTalkerDb[channel] - LEVEL_DBFS));
    }
    room = new Room(60, responses);
    amplifierDb = new double[responses.length];
    aired = new float[responses.length][Frames.SIZE];
  }

  int channels() {
    return responses.length;
  }

  /**
   * Opens a door or fills the room: a share of the reflections is new, and all of them lose some
   * decibels. The direct sound stays.
   */
  void rearrange(double newShare, double lossDb) {
    for (int channel = 0; channel < responses.length; channel++) {
      float[] changed = responses[channel].clone();
      float[] other = Room.response(0.4, -3, CryptoRandom.fromSeed(random.nextLong()));
      double scale = Math.sqrt(newShare * Levels.power(changed) / Levels.power(other));
      for (int i = 32; i < changed.length; i++) {
        double mixed = Math.sqrt(1 - newShare) * changed[i] + scale * other[i];
        changed[i] = (float) (mixed * Levels.gain(-lossDb));
      }
      room.setResponse(channel, changed);
    }
  }

  void play(float[][] frames) {
    sentPower = Levels.power(frames[0]);
    boolean awake = awake();
    airedPower = Double.POSITIVE_INFINITY;
    for (int channel = 0; channel < frames.length; channel++) {
      System.arraycopy(frames[channel], 0, aired[channel], 0, Frames.SIZE);
      Levels.scale(aired[channel], awake ? Levels.gain(amplifierDb[channel]) : 0);
      airedPower = Math.min(airedPower, Levels.power(aired[channel]));
    }
    room.play(aired);
  }

  void capture(float[] frame) {
    Arrays.fill(frame, 0);
    room.addEcho(frame);
    double noise = Levels.gain(noiseDbfs) * Math.sqrt(1 - 0.9 * 0.9);
    double gain = Levels.gain(microphoneDb);
    for (int i = 0; i < frame.length; i++) {
      rumble = 0.9 * rumble + noise * random.nextGaussian();
      double live = gain * (frame[i] + rumble + (talking ? talk() : 0));
      recentAt = (recentAt + 1) % recent.length;
      recent[recentAt] = input == Input.STUCK ? recent[recentAt] : (float) live;
      frame[i] = Math.round(spoil(recent[recentAt]) * 32768) / 32768f;
    }
  }

  private double spoil(double sample) {
    return switch (input) {
      case LIVE, STUCK -> sample;
      case ZEROS -> 0;
      case DITHER -> random.nextInt(-1, 2) / 32768.0;
      case OFFSET -> 0.2 + random.nextInt(-1, 2) / 32768.0;
      case HISS -> Levels.gain(-74) * random.nextGaussian();
      case LOUD_HISS -> Levels.gain(-48) * random.nextGaussian();
    };
  }

  private boolean awake() {
    boolean low = sentPower < Levels.powerRatio(LEVEL_DBFS - 12);
    lowFrames = low ? lowFrames + 1 : 0;
    if (lowFrames >= 2 * Frames.PER_SECOND) {
      wakingFrames = Frames.ofMillis(1000 * wakingSeconds);
    } else if (wakingFrames > 0) {
      wakingFrames--;
    }
    return wakingFrames == 0;
  }

  private float talk() {
    if (spoken == TALK[sentence].length) {
      sentence = random.nextInt(TALK.length);
      spoken = 0;
    }
    return TALK[sentence][spoken++];
  }

  private static float[] sentence(int number) {
    float[] response = Room.response(0.4, -6, CryptoRandom.fromSeed(100 + number));
    float[] dry = Signals.slice(Festvox.sentence(number), 0.4, 4.4);
    return Signals.atLevel(Convolver.convolve(dry, response), TALKER_DBFS);
  }
}
