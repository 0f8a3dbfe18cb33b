package org.speechveil.service;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.speechveil.audio.CardSettings;
import org.speechveil.audio.Loudspeakers;
import org.speechveil.dsp.Frames;
import org.speechveil.masker.HighBandNoise;
import org.speechveil.pipeline.Engine;

/** The playback thread's work: from the engine to the output card, at the card's pace. */
final class Playback implements Device {
  /**
   * A queue this short plays out in about the time that it takes to restart the card without it.
   */
  private static final int SHORT_QUEUE_MILLIS = 40;

  private final RealTime priority = new RealTime(RealTime.PLAYBACK);
  private final Loudspeakers loudspeakers;
  private final Optional<String> missingOutputs;
  private final Engine engine;
  private final Supplier<HighBandNoise[]> highBand;
  private final BooleanSupplier alarm;
  private final Meters meters;
  private final long earlierUnderruns;
  private final long earlierLostMillis;
  private final float[][] frames;
  private final Consumer<float[][]> finish = this::finish;
  private long startNanos;
  private boolean silenced;
  private volatile boolean aborted;

  /** The high band, one for each loudspeaker, is asked for at each frame: a reload replaces it. */
  Playback(
      CardSettings settings,
      Engine engine,
      Supplier<HighBandNoise[]> highBand,
      BooleanSupplier alarm,
      Meters meters) {
    this.engine = engine;
    this.highBand = highBand;
    this.alarm = alarm;
    this.meters = meters;
    earlierUnderruns = meters.underruns.get();
    earlierLostMillis = meters.outputLostMillis.get();
    frames = new float[settings.loudspeakers()][Frames.SIZE];
    loudspeakers = meters.openingOrder.openOutput(settings);
    missingOutputs = loudspeakers.missingOutputs();
    meters.outputWarning = loudspeakers.delayWarning();
    meters.queueMillis = loudspeakers.queueMillis();
    meters.realTime = priority.allowed();
  }

  @Override
  public boolean step() {
    boolean wasSilenced = silenced;
    silenced = alarm.getAsBoolean();
    if (silenced && !wasSilenced && loudspeakers.queueMillis() > SHORT_QUEUE_MILLIS) {
      // The alarm must not wait for what is queued, however long the buffer is.
      loudspeakers.silenceQueue();
    }
    if (aborted) {
      return false; // The engine takes one player, and another thread is that by now.
    }
    startNanos = System.nanoTime();
    engine.play(frames);
    loudspeakers.write(frames, finish);
    if (!aborted) {
      meters.openingOrder.outputMoved();
      meters.outputLostMillis.set(earlierLostMillis + loudspeakers.lostMillis());
      meters.underruns.set(earlierUnderruns + loudspeakers.dropouts());
    }
    priority.frameDone();
    return loudspeakers.running();
  }

  @Override
  public Optional<String> complaint() {
    return missingOutputs;
  }

  private void finish(float[][] atCardRate) {
    HighBandNoise[] noises = highBand.get();
    for (int channel = 0; channel < atCardRate.length; channel++) {
      noises[channel].add(atCardRate[channel], atCardRate[channel].length, engine.gain());
      if (silenced) {
        Arrays.fill(atCardRate[channel], 0);
      }
    }
    meters.played(System.nanoTime() - startNanos);
  }

  @Override
  public void abort() {
    aborted = true;
    Device.inBackground(loudspeakers::abort);
  }

  @Override
  public void close() {
    loudspeakers.close();
  }
}
