package org.speechveil.enrol;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.speechveil.audit.Room;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.io.BadInputException;
import org.speechveil.testing.Signals;

/**
 * What enrolment made of a reading in a room.
 *
 * @param kept the sentences that were found, and none if the reading was refused
 * @param messages the warnings, and then the refusal if there was one
 */
record RoomReading(int kept, List<MarkedSpeech> found, List<String> messages) {
  /** The direct sound over the reverberation, for a phone some metres from the talker. */
  private static final double DIRECT_DB = -6;

  static float[] simulatedRoom(double reverbSeconds) {
    return Room.response(reverbSeconds, DIRECT_DB, new Random(1));
  }

  /** The speech through a room's response, with white noise so far under it. */
  static float[] heard(float[] dry, float[] response, double signalToNoiseDb) {
    float[] wet = Signals.atLevel(Convolver.convolve(dry, response), -30);
    double seconds = wet.length / (double) Frames.RATE;
    return Signals.add(Signals.noise(1, seconds, Levels.dbfs(wet) - signalToNoiseDb), 0, wet);
  }

  static RoomReading of(List<String> sentences, String voice, float[] samples) {
    List<String> messages = new ArrayList<>();
    List<MarkedSpeech> found = new ArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public void step(String task, int done, int total) {}

          @Override
          public void warn(String message) {
            messages.add(message);
          }
        };
    try {
      new TextAligner(voice, progress)
          .align(sentences, new Speech("reading", samples, 0).checked(), found::add);
    } catch (BadInputException e) {
      return new RoomReading(0, found, List.of(String.valueOf(e.getMessage())));
    }
    long lost = messages.stream().filter(line -> line.startsWith("left out sentence")).count();
    return new RoomReading(sentences.size() - (int) lost, found, messages);
  }
}
