package org.speechveil.service;

import org.speechveil.audio.CardSettings;
import org.speechveil.audio.Microphone;
import org.speechveil.dsp.Frames;
import org.speechveil.pipeline.Pipeline;

/** The capture thread's work: from the input card into the ring. */
final class Capture implements Device {
  private final Microphone microphone;
  private final Pipeline pipeline;
  private final Meters meters;
  private final long earlierOverruns;
  private final long earlierLostMillis;
  private final float[] frame = new float[Frames.SIZE];

  Capture(CardSettings settings, Pipeline pipeline, Meters meters) {
    this.pipeline = pipeline;
    this.meters = meters;
    earlierOverruns = meters.overruns.get();
    earlierLostMillis = meters.inputLostMillis.get();
    microphone = new Microphone(settings);
  }

  @Override
  public boolean step() {
    microphone.read(frame);
    pipeline.capture(frame);
    meters.captured(frame);
    meters.inputLostMillis.set(earlierLostMillis + microphone.lostMillis());
    meters.overruns.set(earlierOverruns + microphone.dropouts());
    return true;
  }

  @Override
  public void abort() {
    close();
  }

  @Override
  public void close() {
    microphone.close();
  }
}
