package org.speechveil.commission;

import java.util.Arrays;
import java.util.List;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.gate.Mode;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.FollowerSettings;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.masker.TalkMeter;
import org.speechveil.pipeline.Engine;
import org.speechveil.pipeline.EngineSettings;
import org.speechveil.pipeline.HeardFrame;
import org.speechveil.pipeline.Pipeline;
import org.speechveil.service.ConfigSource;

/**
 * The talk that the room is set up for, at the appliance's microphone.
 *
 * @param normalDbfs its mean level, pauses left out
 * @param limitDbfs the reading of a {@link TalkMeter} above which talk is louder than that
 */
record TalkLevel(double normalDbfs, double limitDbfs) {
  /** Talk at one effort wanders: a longer sample would have reached about this much higher. */
  private static final double WANDER_DB = 2;

  private static final double LEAST_DBFS = -80;
  private static final int LEAST_SPEECH_SECONDS = 4;

  /** Passes a recording through the engine, so that it is read just as the daemon will read it. */
  static TalkLevel of(String name, float[] recording) {
    Engine engine =
        new Engine(
            EngineSettings.DEFAULT,
            new SpeechMasker(MaskerSettings.DEFAULT, 1, CryptoRandom.fromSystem()));
    engine.setMode(Mode.OFF);
    TalkMeter meter = new TalkMeter(FollowerSettings.DEFAULT);
    float[][] unplayed = new float[1][Frames.SIZE];
    double energy = 0;
    int speechFrames = 0;
    double loudestDbfs = Double.NEGATIVE_INFINITY;
    try (Pipeline pipeline = new Pipeline(engine)) {
      for (int at = 0; at + Frames.SIZE <= recording.length; at += Frames.SIZE) {
        HeardFrame frame =
            pipeline.step(Arrays.copyOfRange(recording, at, at + Frames.SIZE), unplayed);
        double power = Levels.power(frame.cancelled());
        meter.accept(frame.speech(), Levels.db(power), 0);
        loudestDbfs = Math.max(loudestDbfs, meter.sustainedDbfs());
        if (frame.speech()) {
          energy += power;
          speechFrames++;
        }
      }
    }
    if (speechFrames < LEAST_SPEECH_SECONDS * Frames.PER_SECOND
        || Math.min(loudestDbfs, Levels.db(energy / speechFrames)) < LEAST_DBFS) {
      throw new BadInputException(
          "%s: under %d s of speech was heard; talk throughout, or raise the microphone's gain"
              .formatted(name, LEAST_SPEECH_SECONDS));
    }
    return new TalkLevel(
        Decibels.tenths(Levels.db(energy / speechFrames)),
        Decibels.tenths(Math.min(0, loudestDbfs + WANDER_DB)));
  }

  /** As {@code KEY=VALUE} texts. */
  List<String> assignments() {
    return List.of(
        "masker.follow.normal-dbfs=" + ConfigSource.tenths(normalDbfs),
        "masker.follow.limit-dbfs=" + ConfigSource.tenths(limitDbfs));
  }
}
