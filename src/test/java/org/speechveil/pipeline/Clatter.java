package org.speechveil.pipeline;

import java.util.random.RandomGenerator;
import org.speechveil.audit.Room;
import org.speechveil.dsp.Butterworth;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.testing.Signals;

/** Makes up noises that are not speech, no two alike: keys, clocks, fire, rain, rotors, steps. */
final class Clatter {
  private final RandomGenerator random;

  Clatter(RandomGenerator random) {
    this.random = random;
  }

  /** One noise of any kind, at no particular level. */
  float[] next(double seconds) {
    float[] track = new float[Signals.samples(seconds)];
    switch (random.nextInt(8)) {
      case 0, 1 -> strokes(track, spread(3, 14), 0.9, 12, spread(0.002, 0.02));
      case 2 -> strokes(track, spread(1, 6), 0.02, 3, spread(0.003, 0.04));
      case 3 -> strokes(track, spread(8, 200), 1, 35, spread(0.0004, 0.004));
      case 4 -> strokes(track, spread(0.5, 3), 0.5, 10, spread(0.015, 0.15));
      case 5 -> machine(track);
      case 6 -> rush(track, spread(0.2, 3), random.nextDouble(0, 5));
      default -> strokes(track, spread(0.7, 5), 0.9, 20, spread(0.002, 0.05));
    }
    if (random.nextBoolean()) {
      float[] bed = new float[track.length];
      rush(bed, spread(0.2, 2), random.nextDouble(0, 2));
      Signals.add(track, 0, Signals.atLevel(bed, Levels.dbfs(track) - random.nextDouble(0, 25)));
    }
    return random.nextBoolean()
        ? track
        : Convolver.convolve(track, Room.response(spread(0.15, 0.7), spread(1, 20) - 8, random));
  }

  /** Gives a sound some random resonances and a random tilt, in place. */
  float[] colour(float[] sound, double mostDb) {
    float[] part = new float[sound.length];
    for (int i = 0; i < 2; i++) {
      double centreHz = spread(150, 4500);
      double width = spread(1.1, 1.7);
      Butterworth.bandPass(2, centreHz / width, centreHz * width).process(sound, part);
      Levels.scale(part, Levels.gain(random.nextDouble(-mostDb / 2, mostDb)) - 1);
      Signals.add(sound, 0, part);
    }
    return sound;
  }

  /** Now and then cuts the bass or the treble, in place, as small devices do. */
  float[] narrow(float[] sound) {
    if (random.nextInt(4) == 0) {
      Butterworth.highPass(2, random.nextDouble(150, 700)).process(sound, sound);
    }
    if (random.nextInt(4) == 0) {
      Butterworth.lowPass(2, random.nextDouble(2000, 7000)).process(sound, sound);
    }
    return sound;
  }

  /**
   * Strokes on a few things that ring.
   *
   * @param unevenness 0 for a clock, 1 for strokes at any time
   */
  private void strokes(
      float[] track, double perSecond, double unevenness, double rangeDb, double ringSeconds) {
    float[][] kinds = new float[random.nextInt(1, 7)][];
    for (int i = 0; i < kinds.length; i++) {
      kinds[i] = stroke(ringSeconds * spread(0.6, 1.6));
    }
    double rebound = random.nextBoolean() ? 0 : spread(0.015, 0.12);
    double end = (double) track.length / Frames.RATE;
    for (double at = random.nextDouble(0.1); at < end; ) {
      float[] stroke = kinds[random.nextInt(kinds.length)].clone();
      Levels.scale(stroke, Levels.gain(-rangeDb * Math.sqrt(random.nextDouble())));
      Signals.add(track, at, stroke);
      Levels.scale(stroke, random.nextDouble(0.2, 1));
      Signals.add(track, at + rebound * spread(0.8, 1.2), stroke);
      at += (1 - unevenness + unevenness * random.nextExponential()) / perSecond;
    }
  }

  private float[] stroke(double ringSeconds) {
    double seconds = 6 * ringSeconds;
    float[] stroke = hiss(seconds);
    for (int mode = random.nextInt(7); mode > 0; mode--) {
      Signals.add(stroke, 0, Signals.tone(spread(120, 6500), seconds, random.nextDouble(-15, 8)));
    }
    double riseSamples = Math.min(ringSeconds, spread(0.0001, 0.008)) * Frames.RATE;
    double decay = Math.exp(-1 / (ringSeconds * Frames.RATE));
    double level = 1;
    for (int i = 0; i < stroke.length; i++, level *= decay) {
      stroke[i] *= (float) (level * Math.min(1, (i + 1) / riseSamples));
    }
    return stroke;
  }

  /** Noise that throbs, over the harmonics of a motor. */
  private void machine(float[] track) {
    double seconds = (double) track.length / Frames.RATE;
    Signals.add(track, 0, hiss(seconds));
    float[] throb = Signals.tone(spread(4, 40), seconds, random.nextDouble(-15, -3));
    for (int i = 0; i < track.length; i++) {
      track[i] *= (1 + throb[i]) * (1 + throb[i]);
    }
    double motorHz = spread(40, 900);
    for (int n = random.nextInt(7); n > 0; n--) {
      Signals.add(track, 0, Signals.tone(n * motorHz, seconds, random.nextDouble(-25, 0)));
    }
  }

  /** Noise whose level wanders, as of rain or traffic. */
  private void rush(float[] track, double turnsPerSecond, double wanderDb) {
    float[] hiss = hiss((double) track.length / Frames.RATE);
    int span = (int) (Frames.RATE / turnsPerSecond);
    double from = 1;
    double to = 1;
    for (int i = 0; i < track.length; i++) {
      if (i % span == 0) {
        from = to;
        to = Levels.gain(wanderDb * random.nextGaussian());
      }
      track[i] = (float) (hiss[i] * (from + (to - from) * (i % span) / span));
    }
  }

  private float[] hiss(double seconds) {
    float[] hiss = Signals.noise(random.nextLong(), seconds, 0);
    if (random.nextInt(3) > 0) {
      Butterworth.lowPass(2, spread(200, 7000)).process(hiss, hiss);
    } else if (random.nextBoolean()) {
      Butterworth.highPass(2, spread(200, 3000)).process(hiss, hiss);
    }
    return Signals.atLevel(colour(hiss, 14), 0);
  }

  /** A value whose logarithm is uniform. */
  private double spread(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }
}
