package org.speechveil.audit;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.speechveil.audio.AudioFiles;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.pipeline.Engine;
import org.speechveil.pipeline.EngineSettings;
import org.speechveil.pipeline.HeardFrame;
import org.speechveil.pipeline.Pipeline;
import org.speechveil.plot.Figure;
import org.speechveil.plot.Panel;
import org.speechveil.plot.Trace;

/**
 * A short meeting in a simulated room, with a listener outside the door. The real engine runs in
 * mode {@code auto}, and its microphone hears the loudspeaker as loudly as the talker.
 */
public final class Demo {
  private static final int LEAD_FRAMES = 11 * Frames.PER_SECOND;
  private static final int PAUSE_FRAMES = 5 * Frames.PER_SECOND;
  private static final double TALKER_DBFS = -30;
  private static final double MICROPHONE_NOISE_DBFS = -75;
  private static final double CARDS_MILLIS = 60;
  private static final double OUTSIDE_MASKER_DBA = 50;

  /** The masker counts as up within this of its level. */
  private static final double UP_DB = -10;

  /** The files of the listener's place are raised by this much, to a level fit for listening. */
  private static final double LISTENING_GAIN_DB = 20;

  /** A stretch of speech, in frames. */
  private record Turn(int start, int end) {}

  private final EngineSettings settings = EngineSettings.DEFAULT;
  private final CryptoRandom random;
  private final List<Turn> turns = new ArrayList<>();
  private final List<Integer> nuclei = new ArrayList<>();
  private final float[] talk;
  private final FloatBuffer microphone;
  private final FloatBuffer cancelled;
  private final FloatBuffer outside;
  private final double[] gateDb;

  /** Holds the meeting. */
  public Demo(CryptoRandom random) {
    this.random = random;
    talk = script();
    microphone = FloatBuffer.allocate(talk.length);
    cancelled = FloatBuffer.allocate(talk.length);
    outside = FloatBuffer.allocate(talk.length);
    gateDb = new double[talk.length / Frames.SIZE];
    meet();
  }

  /** Writes the sounds and the picture into a folder, and tells what was measured. */
  public List<String> report(Path folder) {
    float[] through = Scene.throughWall(talk, Wall.DOOR, Effort.NORMAL, random);
    // The standard level belongs to the turns, not to the whole meeting with its pauses.
    float[] speech =
        Sounds.amplified(through, Levels.dbfs(through) - Levels.dbfs(inTurns(through)));
    float[] quiet = Scene.corridor(talk.length, random);
    double fullScaleDb = Scene.SIMULATED_FULL_SCALE_DB;
    double gainDb = Scene.fullScaleDb(inTurns(outside.array()), OUTSIDE_MASKER_DBA);
    float[] masker = Sounds.mix(Sounds.amplified(outside.array(), gainDb - fullScaleDb), quiet);
    Scene scene = new Scene(inTurns(speech), inTurns(masker), quiet, fullScaleDb, "");
    Audit audit = new Audit(scene, List.of(), Optional.empty(), Optional.empty(), Optional.empty());

    List<String> lines = new ArrayList<>(timing());
    lines.add(
        "Outside the door the speech is %.0f dB(A) and the masker %.0f dB(A)."
            .formatted(audit.speech.totalA(), audit.masker.totalA()));
    lines.add("");
    lines.addAll(TextTable.aligned(AuditTables.measures(audit)));
    lines.add("");
    lines.add(write(folder.resolve("talker.wav"), talk, "the talker alone"));
    lines.add(
        write(folder.resolve("outside-off.wav"), listened(speech, quiet), "outside, masker off"));
    lines.add(
        write(folder.resolve("outside-on.wav"), listened(speech, masker), "outside, masker on"));
    timeline().write(folder.resolve("timeline.png"));
    lines.add(folder.resolve("timeline.png") + ": speech, syllables and gate");
    return lines;
  }

  /** The talker's turns, after time for the engine to learn the room. */
  private float[] script() {
    List<float[]> parts = new ArrayList<>(List.of(new float[LEAD_FRAMES * Frames.SIZE]));
    int at = LEAD_FRAMES;
    for (float[] recording : Sounds.talker()) {
      float[] turn = Sounds.amplified(recording, TALKER_DBFS - Levels.dbfs(recording));
      int frames = turn.length / Frames.SIZE;
      int[] spoken =
          IntStream.range(0, frames).filter(i -> levelDb(turn, i) > TALKER_DBFS - 20).toArray();
      turns.add(new Turn(at + spoken[0], at + spoken[spoken.length - 1] + 1));
      parts.add(Arrays.copyOf(turn, (frames + PAUSE_FRAMES) * Frames.SIZE));
      at += frames + PAUSE_FRAMES;
    }
    return Sounds.join(parts);
  }

  private void meet() {
    float[] echoPath =
        Sounds.amplified(Room.response(0.4, 0, random), TALKER_DBFS - settings.levelDbfs());
    Room room = new Room(CARDS_MILLIS, echoPath);
    Room corridor = new Room(CARDS_MILLIS, Room.response(0.4, 3, random));
    float[] spoken = Convolver.convolve(talk, Room.response(0.4, 3, random));
    Engine engine = new Engine(settings, new SpeechMasker(MaskerSettings.DEFAULT, 1, random));
    float[][] loudspeaker = new float[1][Frames.SIZE];
    try (Pipeline pipeline = new Pipeline(engine)) {
      for (int frame = 0; frame < gateDb.length; frame++) {
        float[] heard = Arrays.copyOfRange(spoken, frame * Frames.SIZE, (frame + 1) * Frames.SIZE);
        for (int i = 0; i < heard.length; i++) {
          heard[i] += (float) random.nextGaussian(0, Levels.gain(MICROPHONE_NOISE_DBFS));
        }
        room.addEcho(heard);
        microphone.put(heard);
        HeardFrame result = pipeline.step(heard, loudspeaker);
        cancelled.put(result.cancelled());
        if (result.nucleus()) {
          nuclei.add(frame);
        }
        gateDb[frame] = 2 * Levels.db(engine.gain()) - settings.levelDbfs();
        float[] leaked = new float[Frames.SIZE];
        corridor.addEcho(leaked);
        outside.put(leaked);
        room.play(loudspeaker);
        corridor.play(loudspeaker);
      }
    }
  }

  private List<String> timing() {
    double covered =
        turns.stream()
            .flatMapToInt(turn -> IntStream.range(turn.start(), turn.end()))
            .mapToDouble(frame -> gateDb[frame] > UP_DB ? 100 : 0)
            .average()
            .orElseThrow();
    List<String> delays = turns.stream().map(turn -> String.valueOf(delayMillis(turn))).toList();
    // Half a second after the last turn the room has died down, and the gate still holds.
    int from = turns.get(turns.size() - 1).end() * Frames.SIZE + Frames.RATE / 2;
    double removedDb =
        Levels.db(Levels.power(microphone.array(), from, from + Frames.RATE))
            - Levels.db(Levels.power(cancelled.array(), from, from + Frames.RATE));
    return List.of(
        "A talker takes %d turns in a simulated room. The masker covers %.1f %% of them."
            .formatted(turns.size(), covered),
        "It rises %s ms after their starts; the sound cards add %.0f ms."
            .formatted(String.join(", ", delays), CARDS_MILLIS),
        "The canceller takes %.0f dB of the masker out of the microphone.".formatted(removedDb));
  }

  private long delayMillis(Turn turn) {
    long late =
        IntStream.range(turn.start(), turn.end()).takeWhile(i -> gateDb[i] <= UP_DB).count();
    // A frame is heard to its end before the engine can answer it.
    return (late + 1) * 1000 / Frames.PER_SECOND;
  }

  private Figure timeline() {
    Figure figure = Figure.overTime("The masker learns the room, then follows the talker's turns");
    Panel before = figure.panel("Microphone").waveform(Trace.ofSamples(microphone.array()));
    Panel after = figure.panel("Echo cancelled").waveform(Trace.ofSamples(cancelled.array()));
    Panel gate = figure.panel("Masker, dB").curve("gate", Trace.ofFrames(gateDb)).range(-25, 5);
    for (Panel panel : List.of(before, after, gate)) {
      turns.forEach(turn -> panel.span("speech", seconds(turn.start()), seconds(turn.end())));
    }
    before.range(-0.3, 0.3);
    after.range(-0.3, 0.3);
    nuclei.forEach(frame -> gate.mark("syllable", seconds(frame)));
    return figure;
  }

  private float[] inTurns(float[] sound) {
    return Sounds.join(
        turns.stream()
            .map(t -> Arrays.copyOfRange(sound, t.start() * Frames.SIZE, t.end() * Frames.SIZE))
            .toList());
  }

  private static float[] listened(float[] speech, float[] noise) {
    return Sounds.amplified(Sounds.mix(speech, noise), LISTENING_GAIN_DB);
  }

  private static String write(Path file, float[] sound, String content) {
    AudioFiles.write(file, sound);
    return file + ": " + content;
  }

  private static double levelDb(float[] sound, int frame) {
    return Levels.db(Levels.power(sound, frame * Frames.SIZE, (frame + 1) * Frames.SIZE));
  }

  private static double seconds(int frames) {
    return (double) frames / Frames.PER_SECOND;
  }
}
