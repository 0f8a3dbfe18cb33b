package org.speechveil.pipeline;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;

/**
 * A drawn meeting with the loop closed: turns of up to 5 s, some 6 s apart, after 12 s of quiet.
 * The score is taken from what is played, and from nothing else.
 */
final class GateTrial {
  private static final int SETTLING_FRAMES = 12 * Frames.PER_SECOND;
  private static final int TURN_FRAMES = 5 * Frames.PER_SECOND;

  /** Sound is needless from this long after the last speech. */
  private static final int RELEASE_FRAMES = 3 * Frames.PER_SECOND;

  /**
   * The masker counts as up within 10 dB of its level.
   *
   * @param covered the share of speech with the masker up
   * @param delayMillis the median from the start of a turn to the masker
   * @param holdMillis the shortest that the masker stayed up after the end of a turn
   * @param needless the share of the quiet time with the masker up
   */
  record Score(double covered, double delayMillis, double holdMillis, double needless) {}

  final Soundtrack near;

  private final Conditions conditions;
  private final EchoingRoom room;
  private final int frames;

  GateTrial(Conditions conditions, MeetingStock corpus, MaskerTape masker, int turns, long seed) {
    this.conditions = conditions;
    SplittableRandom random = new SplittableRandom(seed);
    room = new EchoingRoom(conditions, corpus, masker, random.split());
    int most = SETTLING_FRAMES + turns * 12 * Frames.PER_SECOND;
    near = new Soundtrack(most, conditions.ventilationDb, 0.9, random);
    frames = conditions.talkerDb > Conditions.NONE ? talk(corpus, turns, random.split()) : most;
    for (int at = SETTLING_FRAMES; at < frames && conditions.clatterDb > Conditions.NONE; ) {
      at = near.addNoise(at, corpus.noise(random), conditions.clatterDb);
    }
  }

  /** Runs an appliance, which takes a frame of the microphone and writes one to play. */
  Score run(BiConsumer<float[], float[][]> appliance) {
    boolean[] up = new boolean[frames];
    float[] microphone = new float[Frames.SIZE];
    float[][] played = new float[1][Frames.SIZE];
    for (int frame = 0; frame < frames; frame++) {
      if (conditions.moves && frame == frames / 2) {
        room.move();
      }
      near.copyFrame(frame, microphone);
      room.addEcho(microphone);
      appliance.accept(microphone, played);
      room.play(played);
      up[frame] = Levels.dbfs(played[0]) > Meeting.LEVEL_DBFS - 10;
    }
    return score(up);
  }

  /** A letter for each frame: the Onset of a turn, Speech, a Pause near speech, or Quiet. */
  String labels() {
    StringBuilder labels = new StringBuilder();
    int neededUntil = SETTLING_FRAMES;
    for (int frame = 0; frame < frames; frame++) {
      if (near.speaking[frame] || near.onsets.contains(frame + Turn.LEAD_FRAMES)) {
        neededUntil = frame + RELEASE_FRAMES;
      }
      char speech = near.onsets.contains(frame) ? 'O' : 'S';
      labels.append(near.speaking[frame] ? speech : frame < neededUntil ? 'P' : 'Q');
    }
    return labels.toString();
  }

  private Score score(boolean[] up) {
    String labels = labels();
    int[] delays = near.onsets.stream().mapToInt(at -> lasts(up, at, false)).sorted().toArray();
    int count = delays.length;
    String end = "S" + "P".repeat(2 * Frames.PER_SECOND);
    IntStream ends = IntStream.range(0, frames).filter(at -> labels.startsWith(end, at));
    return new Score(
        upShare(up, labels, "OS"),
        count == 0 ? Double.NaN : (delays[(count - 1) / 2] + delays[count / 2]) / 2.0,
        ends.map(at -> lasts(up, at, true)).min().orElse(0),
        upShare(up, labels, "Q"));
  }

  private static double upShare(boolean[] up, String labels, String wanted) {
    return IntStream.range(0, up.length)
        .filter(frame -> wanted.indexOf(labels.charAt(frame)) >= 0)
        .map(frame -> up[frame] ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** The milliseconds for which the masker stays up, or down, from a frame on. */
  private static int lasts(boolean[] up, int from, boolean state) {
    int count = 0;
    while (count < RELEASE_FRAMES && up[from + count] == state) {
      count++;
    }
    return count * 1000 / Frames.PER_SECOND;
  }

  private int talk(MeetingStock corpus, int turns, SplittableRandom random) {
    float[] response = corpus.response(random);
    int at = SETTLING_FRAMES;
    for (int i = 0; i < turns; i++) {
      Turn turn = Turn.of(corpus.sentence(random), 0, TURN_FRAMES);
      if (conditions.whispers) {
        turn = new Turn(Whisper.of(turn.sound(), random), turn.speaking());
      }
      near.addTurn(at, turn, response, conditions.talkerDb + random.nextDouble(-3, 3));
      at += turn.speaking().length + random.nextInt(550, 690);
    }
    return at;
  }
}
