package org.speechveil.pipeline;

import java.nio.ShortBuffer;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.speechveil.audit.Room;
import org.speechveil.detect.NetworkInputs;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.Frames;

/**
 * A minute of a drawn room, heard through the real canceller, with the right answer for each frame.
 * The masker rises and falls at random, so the network cannot learn to read speech off the gate.
 */
final class Lesson {
  static final int FRAMES = 60 * Frames.PER_SECOND;

  /** A frame's features, its answer and the answer's weight. */
  static final int VALUES = NetworkInputs.COUNT + 2;

  /** Values are stored as multiples of one over this. */
  private static final int STEPS = 1024;

  private static final int LEARNING_FRAMES = 4 * Frames.PER_SECOND;
  private static final int ALL_FRAMES = LEARNING_FRAMES + FRAMES;

  /** The answer stays yes for this long after speech, and either answer is right for longer. */
  private static final int YES_FRAMES = 10;

  private static final int EITHER_FRAMES = 35;

  /** The start of a turn counts three times, since that is where words leak. */
  private static final int START_FRAMES = 20;

  private final SplittableRandom random;
  private final MeetingStock corpus;
  private final Clatter clatter;
  private final Conditions conditions = new Conditions();

  Lesson(MeetingStock corpus, long seed) {
    this.corpus = corpus;
    random = new SplittableRandom(seed);
    clatter = new Clatter(random);
    conditions.echoDb = chance(0.2) ? random.nextDouble(-50, -15) : random.nextDouble(-12, 12);
    conditions.delayMillis = random.nextInt(40, 300);
    conditions.driftPpm = chance(0.15) ? random.nextDouble(-200, 200) : 0;
    conditions.headroom = chance(0.2) ? random.nextDouble(2, 9) : Double.POSITIVE_INFINITY;
    conditions.restlessDb = chance(0.35) ? random.nextDouble(-20, -10) : Conditions.NONE;
    conditions.ventilationDb = random.nextDouble(-38, -14);
    conditions.talkerDb = Math.max(random.nextDouble(-20, 6), conditions.ventilationDb + 3);
  }

  void write(MaskerTape masker, ShortBuffer out) {
    EchoingRoom room = new EchoingRoom(conditions, corpus, masker, random);
    Soundtrack near = soundtrack();
    BareGate gate = new BareGate(masker.windTo(random.nextInt()), UnaryOperator.identity());
    double idleDb = chance(0.1) ? Conditions.NONE : -20;
    float[] microphone = new float[Frames.SIZE];
    float[][] played = new float[1][Frames.SIZE];
    boolean up = true;
    int change = LEARNING_FRAMES + random.nextInt(300);
    for (int frame = 0; frame < ALL_FRAMES; frame++) {
      if (frame == change) {
        up = !up;
        change += chance(0.25) ? random.nextInt(15, 60) : random.nextInt(100, 700);
      }
      near.copyFrame(frame, microphone);
      room.addEcho(microphone);
      gate.listen(microphone);
      gate.play(up ? 0 : idleDb, played);
      room.play(played);
      if (frame >= LEARNING_FRAMES) {
        for (float value : NetworkInputs.of(gate.analyser)) {
          out.put((short) Math.round(value * STEPS));
        }
        out.put((short) (spoke(near, frame - YES_FRAMES, frame) ? STEPS : 0));
        out.put((short) (weight(near, frame) * STEPS));
      }
    }
  }

  private static int weight(Soundtrack near, int frame) {
    if (spoke(near, frame - YES_FRAMES, frame)) {
      return spoke(near, frame - 5 * START_FRAMES, frame - START_FRAMES) ? 1 : 3;
    }
    return spoke(near, frame - EITHER_FRAMES, frame + Turn.LEAD_FRAMES) ? 0 : 1;
  }

  private static boolean spoke(Soundtrack near, int from, int to) {
    for (int frame = from; frame <= Math.min(to, ALL_FRAMES - 1); frame++) {
      if (near.speaking[frame]) {
        return true;
      }
    }
    return false;
  }

  private Soundtrack soundtrack() {
    double rumble = 1 - Math.pow(10, random.nextDouble(-1.7, -0.2));
    Soundtrack near = new Soundtrack(ALL_FRAMES, conditions.ventilationDb, rumble, random);
    clatter.colour(near.samples, chance(0.5) ? 0.1 : 6);
    if (chance(0.35)) {
      flutter(near.samples, random.nextDouble(0.02, 0.15));
    }
    double whispering = chance(0.5) ? 0.15 : 0.7;
    for (int at = random.nextInt(300, 700); at < ALL_FRAMES; at += random.nextInt(80, 550)) {
      float[] sentence = spedUp(corpus.sentence(random), random.nextDouble(0.87, 1.15));
      int from = chance(0.3) ? 0 : random.nextInt(sentence.length / Frames.SIZE);
      Turn turn = Turn.of(sentence, from, random.nextInt(40, 400));
      if (chance(whispering)) {
        turn = new Turn(Whisper.of(turn.sound(), random), turn.speaking());
      }
      float[] response = corpus.response(random);
      near.addTurn(at, turn, response, conditions.talkerDb + random.nextDouble(-4, 4));
      at += turn.speaking().length;
    }
    double noisy = chance(0.35) ? 0.1 : 0.9;
    for (int at = random.nextInt(300, 600); at < ALL_FRAMES; ) {
      double db = conditions.talkerDb + (chance(0.8) ? random.nextDouble(-8, 8) : 16);
      at = chance(noisy) ? near.addNoise(at, noise(), db) : at + 300;
    }
    return near;
  }

  /** Real ventilation swells and sinks, here by about the given share of its amplitude. */
  private void flutter(float[] noise, double depth) {
    double rate = Math.pow(10, random.nextDouble(-2.3, -0.7));
    double swell = 0;
    for (int at = 0; at + Frames.SIZE <= noise.length; at += Frames.SIZE) {
      swell += Math.sqrt(2 * rate) * depth * random.nextGaussian() - rate * swell;
      for (int i = at; i < at + Frames.SIZE; i++) {
        noise[i] *= (float) (1 + swell);
      }
    }
  }

  private float[] noise() {
    if (chance(0.55)) {
      return clatter.next(random.nextDouble(2, 6));
    }
    float[] noise = spedUp(corpus.noise(random), Math.pow(2, random.nextDouble(-0.8, 0.7)));
    noise = clatter.narrow(clatter.colour(noise, 14));
    return chance(0.7) ? noise : Convolver.convolve(noise, Room.response(0.4, 3, random));
  }

  private static float[] spedUp(float[] sound, double speed) {
    float[] out = new float[(int) ((sound.length - 1) / speed)];
    for (int i = 0; i < out.length; i++) {
      int at = (int) (i * speed);
      out[i] = (float) (sound[at] + (i * speed - at) * (sound[at + 1] - sound[at]));
    }
    return out;
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
