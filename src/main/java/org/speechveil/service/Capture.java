package org.speechveil.service;

import org.speechveil.audio.CardSettings;
import org.speechveil.audio.Microphone;
import org.speechveil.dsp.Frames;
import org.speechveil.pipeline.Pipeline;

/** The capture thread's work: from the input card into the ring. */
final class Capture implements Device {
  private final RealTime priority = new RealTime(RealTime.CAPTURE);
  private final Microphone microphone;
  private final Pipeline pipeline;
  private final Meters meters;
  private final long earlierOverruns;
  private final long earlierLostMillis;
  private final float[] frame = new float[Frames.SIZE];
  private volatile boolean aborted;

  Capture(CardSettings settings, Pipeline pipeline, Meters meters) {
    this.pipeline = pipeline;
    this.meters = meters;
    earlierOverruns = meters.overruns.get();
    earlierLostMillis = meters.inputLostMillis.get();
    microphone = meters.openingOrder.openInput(settings);
    meters.inputWarning = microphone.delayWarning();
  }

  @Override
  public boolean step() {
    microphone.read(frame);
    if (aborted) {
      return false; // The ring takes one producer, and another thread is that by now.
    }
    pipeline.capture(frame);
    meters.captured(frame);
    meters.inputNumber = microphone.inputNumber();
    meters.inputLostMillis.set(earlierLostMillis + microphone.lostMillis());
    meters.overruns.set(earlierOverruns + microphone.dropouts());
    priority.frameDone();
    return true;
  }

  @Override
  public void abort() {
    aborted = true;
    Device.inBackground(microphone::abort);
  }

  @Override
  public void close() {
    microphone.close();
  }
}
