package org.speechveil.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.testing.Signals;

/** A microphone that has not heard the masker for five seconds, and then seems to. */
class LateEchoTest {
  private static final int FRAMES = 12 * Frames.PER_SECOND;
  private static final int FIRST_ECHO_FRAME = 510;
  private static final int DELAY_FRAMES = 6;

  private final BareGate gate =
      new BareGate(new MaskerTape(MaskerSettings.DEFAULT), UnaryOperator.identity());
  private int doubtfulFrames;

  @Test
  void aPassingLikenessToTheMaskerCausesNoDoubt() {
    hearEchoFor(30);
    assertThat(doubtfulFrames).isZero();
  }

  @Test
  void anEchoThatStaysIsCancelled() {
    hearEchoFor(FRAMES);
    assertThat(Levels.dbfs(gate.frame.samples)).isLessThan(Meeting.LEVEL_DBFS - 20);
    assertThat(gate.canceller.unsure()).isFalse();
  }

  private void hearEchoFor(int echoFrames) {
    float[] noise = Signals.noise(1, FRAMES / Frames.PER_SECOND, Meeting.NOISE_DBFS);
    float[][][] played = new float[FRAMES][1][Frames.SIZE];
    float[] microphone = new float[Frames.SIZE];
    for (int frame = 0; frame < FRAMES; frame++) {
      System.arraycopy(noise, frame * Frames.SIZE, microphone, 0, Frames.SIZE);
      if (frame >= FIRST_ECHO_FRAME && frame < FIRST_ECHO_FRAME + echoFrames) {
        Signals.add(microphone, 0, played[frame - DELAY_FRAMES][0]);
      }
      gate.listen(microphone);
      gate.play(0, played[frame]);
      doubtfulFrames += frame >= FIRST_ECHO_FRAME && gate.canceller.unsure() ? 1 : 0;
    }
  }
}
