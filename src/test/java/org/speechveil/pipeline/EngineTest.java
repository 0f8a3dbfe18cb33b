package org.speechveil.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.gate.Mode;
import org.speechveil.masker.Masker;

class EngineTest {
  private static final float FULL = (float) Levels.gain(EngineSettings.DEFAULT.levelDbfs());

  private final CryptoRandom random = CryptoRandom.fromSeed(1);
  private final float[] microphone = new float[Frames.SIZE];
  private final float[][] out = new float[1][Frames.SIZE];

  /** Its masker is the constant 1, so the output is the gain itself. */
  private final Engine engine = new Engine(EngineSettings.DEFAULT, masker(f -> Arrays.fill(f, 1)));

  private Pipeline pipeline = new Pipeline(engine);
  private boolean broken;

  @Test
  void itMasksBeforeItHasHeardAnything() {
    engine.play(out);
    assertThat(out[0][Frames.SIZE - 1]).isEqualTo(FULL);
  }

  @Test
  void modesRampWithoutAStepAndOffEndsInSilence() {
    // Its size is still the gain, and the canceller cannot mistake it for an echo as it can DC.
    engine.setMasker(
        masker(
            frame -> {
              for (int i = 0; i < frame.length; i++) {
                frame[i] = random.nextBoolean() ? 1 : -1;
              }
            }));
    run(600);
    float last = Math.abs(out[0][Frames.SIZE - 1]);
    for (Mode mode : new Mode[] {Mode.ON, Mode.AUTO, Mode.ON, Mode.OFF}) {
      engine.setMode(mode);
      for (int frame = 0; frame < 100; frame++) {
        run(1);
        for (float sample : out[0]) {
          assertThat(Math.abs(Math.abs(sample) - last)).isLessThan(FULL / 100);
          last = Math.abs(sample);
        }
      }
      assertThat(engine.status().masking()).isEqualTo(mode == Mode.ON);
    }
    assertThat(Levels.power(out[0])).isZero();
  }

  @Test
  void theAlarmSilencesWithinAFrameAndThenTheModeResumes() {
    engine.setMode(Mode.ON);
    run(10);
    engine.setAlarm(true);
    run(2);
    assertThat(out[0]).containsOnly(0);
    assertThat(engine.status().masking()).isFalse();
    engine.setAlarm(false);
    run(2);
    assertThat(out[0]).containsOnly(FULL);
  }

  @Test
  void aStalledMicrophoneOpensTheMasker() {
    runUntilIdle();
    for (int frame = 0; frame < 30; frame++) {
      engine.play(out);
    }
    assertOpenFor(EngineFault.MICROPHONE_STALLED);
    runUntilIdle();
  }

  @Test
  void aStageThatThrowsOpensTheMaskerAndIsBuiltAnew() {
    pipeline = new Pipeline(engine, failing(engine::cancel), failing(engine::detect));
    runUntilIdle();
    broken = true;
    run(2);
    assertOpenFor(EngineFault.STAGE_FAILED);
    assertThat(engine.status().failures()).isEqualTo(4);
    assertThat(engine.status().lastFailure().orElseThrow()).hasMessage("broken");
    broken = false;
    runUntilIdle();
  }

  @Test
  void stagesThatFallBehindOpenTheMaskerAndCaptureCountsWhatItDrops() {
    runUntilIdle();
    for (int frame = 0; frame < 100; frame++) {
      pipeline.capture(quietRoom());
      engine.play(out);
    }
    assertOpenFor(EngineFault.STAGE_BEHIND);
    assertThat(engine.status().droppedFrames()).isEqualTo(100 - 64);
    runUntilIdle();
  }

  @Test
  void noiseStandsInForAMaskerThatThrows() {
    engine.setMode(Mode.ON);
    engine.setMasker(masker(frame -> frame[-1] = 0));
    run(20);
    assertThat(engine.status().faults()).containsExactly(EngineFault.MASKER_FAILED);
    assertThat(Levels.dbfs(out[0])).isCloseTo(EngineSettings.DEFAULT.levelDbfs(), within(1.5));
  }

  @Test
  void aNewMaskerFadesInWithNoGap() {
    engine.setMode(Mode.ON);
    run(5);
    engine.setMasker(masker(EngineTest::alternate));
    for (int frame = 0; frame < 20; frame++) {
      run(1);
      assertThat(Levels.dbfs(out[0])).isCloseTo(EngineSettings.DEFAULT.levelDbfs(), within(0.1));
    }
    assertThat(out[0]).startsWith(FULL, -FULL);
  }

  @Test
  void startedStagesWorkOnTheirOwnThreads() throws InterruptedException {
    CountDownLatch done = new CountDownLatch(50);
    pipeline.start(nanos -> done.countDown());
    for (int frame = 0; frame < 50; frame++) {
      pipeline.capture(quietRoom());
    }
    assertThat(done.await(60, TimeUnit.SECONDS)).isTrue();
    pipeline.close();
    assertThat(engine.status().heardFrames()).isEqualTo(50);
  }

  private void run(int frames) {
    for (int frame = 0; frame < frames; frame++) {
      pipeline.step(quietRoom(), out);
    }
  }

  private void runUntilIdle() {
    run(500);
    assertThat(engine.status().faults()).isEmpty();
    assertThat(engine.gain()).isCloseTo(FULL / 10, within(1e-6f));
  }

  private void assertOpenFor(EngineFault fault) {
    assertThat(engine.status().faults()).containsExactly(fault);
    assertThat(out[0]).containsOnly(FULL);
  }

  private float[] quietRoom() {
    for (int i = 0; i < Frames.SIZE; i++) {
      microphone[i] = random.nextFloat(-1e-3f, 1e-3f);
    }
    return microphone;
  }

  private Consumer<HeardFrame> failing(Consumer<HeardFrame> stage) {
    return frame -> {
      if (broken) {
        throw new IllegalStateException("broken");
      }
      stage.accept(frame);
    };
  }

  private static Masker masker(Consumer<float[]> fill) {
    return new Masker() {
      @Override
      public int channels() {
        return 1;
      }

      @Override
      public void next(float[][] frames) {
        fill.accept(frames[0]);
      }
    };
  }

  private static void alternate(float[] frame) {
    for (int i = 0; i < frame.length; i++) {
      frame[i] = i % 2 == 0 ? 1 : -1;
    }
  }
}
