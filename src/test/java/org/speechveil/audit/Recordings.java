package org.speechveil.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.testing.Signals;

/** Sounds as a recorder at a listener's place would have them. */
final class Recordings {
  static final Goal CONFIDENTIAL = Goal.parse("confidential");

  /** The shipped talker at −38 dBFS, after two seconds of silence. */
  static final float[] SPEECH =
      Sounds.join(
          List.of(new float[2 * Frames.RATE], Signals.atLevel(Sounds.join(Sounds.talker()), -38)));

  /** The shipped masker at −26 dBFS, which makes that speech confidential. */
  static final float[] MASKER = masker(1);

  private static final double HISS_DBFS = -85;

  private Recordings() {}

  static float[] masker(int seed) {
    return Sounds.amplified(
        Sounds.masker(MaskerSettings.DEFAULT, 15, CryptoRandom.fromSeed(seed)), -26);
  }

  /** Each channel with a hiss of its own. */
  static Take take(String name, float[]... channels) {
    float[][] noisy = new float[channels.length][];
    Arrays.setAll(
        noisy,
        channel ->
            Sounds.mix(
                channels[channel],
                Signals.noise(
                    name.hashCode() + channel,
                    channels[channel].length / (double) Frames.RATE,
                    HISS_DBFS)));
    return Take.of(name, noisy);
  }

  static Scene scene(Take speech, Take masker) {
    return Scene.ofSpeech(speech, masker, Optional.empty(), OptionalDouble.empty());
  }

  static Audit audit(Take speech, Take masker, Goal goal) {
    return new Audit(
        scene(speech, masker), List.of(goal), Optional.empty(), Optional.empty(), Optional.empty());
  }

  static Audit audit(float[] speech, float[] masker) {
    return audit(take("speech", speech), take("masker", masker), CONFIDENTIAL);
  }
}
