package org.speechveil.pipeline;

import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.speechveil.detect.Cues;
import org.speechveil.detect.SpeechAnalyser;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.echo.EchoCanceller;
import org.speechveil.echo.EchoSettings;
import org.speechveil.echo.PlayedHistory;
import org.speechveil.gate.Gate;
import org.speechveil.gate.GateSettings;
import org.speechveil.masker.Masker;

/** The engine's listening parts with nothing around them, so that a cue can be taken out. */
final class BareGate implements BiConsumer<float[], float[][]> {
  private static final int SETTLED_FRAMES = Frames.ofMillis(600);

  final SpeechAnalyser analyser = new SpeechAnalyser();
  final HeardFrame frame = new HeardFrame();
  final EchoCanceller canceller;

  private final PlayedHistory played = new PlayedHistory(1);
  private final LineIn lineIn = new LineIn();
  private final Gate gate = new Gate(GateSettings.DEFAULT);
  private final Fader fader = new Fader();
  private final Masker masker;
  private final Cues cues;
  private int openFrames;

  BareGate(Masker masker, UnaryOperator<Cues> filter) {
    this.masker = masker;
    canceller = new EchoCanceller(EchoSettings.DEFAULT, played);
    cues = filter.apply(analyser);
  }

  @Override
  public void accept(float[] heard, float[][] out) {
    listen(heard);
    play(gate.update(cues, canceller.unsure()) ? 0 : GateSettings.DEFAULT.idleFloorDb(), out);
  }

  void listen(float[] heard) {
    System.arraycopy(heard, 0, frame.samples, 0, Frames.SIZE);
    lineIn.condition(frame.samples);
    boolean loud = openFrames >= SETTLED_FRAMES;
    canceller.cancel(frame.samples, played.count(), loud, lineIn.clipped(), frame.echo);
    analyser.accept(frame.samples, frame.echo);
  }

  /** Plays a frame of the masker, on its way to the given dB under its full level. */
  void play(double db, float[][] out) {
    openFrames = db == 0 ? openFrames + 1 : 0;
    fader.moveTowards((float) Levels.gain(Meeting.LEVEL_DBFS + db));
    masker.next(out);
    fader.apply(out[0]);
    played.append(out);
  }
}
