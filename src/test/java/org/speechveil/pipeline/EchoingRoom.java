package org.speechveil.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.speechveil.audit.Room;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * One loudspeaker's echo under given {@link Conditions}. People who walk are modelled as two more
 * paths, whose gains swing slowly through zero.
 */
final class EchoingRoom {
  private record Swing(Room room, double hertz) {}

  private final Room still;
  private final List<Swing> swings = new ArrayList<>();
  private final Supplier<float[]> responses;
  private final float[][] swung = new float[1][Frames.SIZE];
  private long frames;

  EchoingRoom(
      Conditions conditions, MeetingStock corpus, MaskerTape masker, RandomGenerator random) {
    double echoDbfs = Meeting.TALKER_DBFS + conditions.echoDb;
    responses = () -> masker.arrivingAt(echoDbfs, corpus.response(random));
    still = room(conditions, responses.get());
    still.setClipLevel(conditions.headroom * Levels.gain(Meeting.LEVEL_DBFS));
    while (conditions.restlessDb > Conditions.NONE && swings.size() < 2) {
      float[] response = responses.get();
      Levels.scale(response, Levels.gain(conditions.restlessDb));
      double hertz = swings.isEmpty() ? random.nextDouble(0.1, 0.4) : random.nextDouble(0.4, 1);
      swings.add(new Swing(room(conditions, response), hertz));
    }
  }

  /** Moves the loudspeaker, and lets the cards lose 30 ms. */
  void move() {
    still.setResponse(0, responses.get());
    still.addDelay(30);
    swings.forEach(swing -> swing.room.addDelay(30));
  }

  void addEcho(float[] microphone) {
    still.addEcho(microphone);
    for (Swing swing : swings) {
      swing.room.addEcho(microphone);
    }
  }

  void play(float[][] played) {
    still.play(played);
    for (Swing swing : swings) {
      double radians = 2 * Math.PI * swing.hertz / Frames.PER_SECOND;
      double from = Math.sin(radians * frames);
      double change = (Math.sin(radians * (frames + 1)) - from) / Frames.SIZE;
      for (int i = 0; i < Frames.SIZE; i++) {
        swung[0][i] = (float) (played[0][i] * (from + change * i));
      }
      swing.room.play(swung);
    }
    frames++;
  }

  private static Room room(Conditions conditions, float[] response) {
    Room room = new Room(conditions.delayMillis, response);
    room.setDriftPpm(conditions.driftPpm);
    return room;
  }
}
