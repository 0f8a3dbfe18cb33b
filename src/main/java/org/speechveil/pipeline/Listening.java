package org.speechveil.pipeline;

import org.jspecify.annotations.Nullable;
import org.speechveil.detect.SpeechAnalyser;
import org.speechveil.echo.DeviceTrouble;
import org.speechveil.echo.EchoCanceller;
import org.speechveil.echo.LoudspeakerWatch;
import org.speechveil.echo.PlayedHistory;
import org.speechveil.gate.Gate;

/**
 * The canceller, the detectors and the gate: from a frame of the microphone to whether to mask.
 * Each of the two stages belongs to one thread, and they meet only in the frame.
 */
final class Listening {
  private final EngineSettings settings;
  private final PlayedHistory played;
  private final LoudspeakerWatch loudspeakers;
  private volatile EchoCanceller canceller;
  private SpeechAnalyser analyser = new SpeechAnalyser();
  private Gate gate;

  Listening(EngineSettings settings, PlayedHistory played, LoudspeakerWatch loudspeakers) {
    this.settings = settings;
    this.played = played;
    this.loudspeakers = loudspeakers;
    canceller = new EchoCanceller(settings.echo(), played, loudspeakers);
    gate = new Gate(settings.gate());
  }

  /**
   * Takes our own sound out of the frame.
   *
   * @param loud whether the masker has been at its full level for long enough to fill the room
   * @param clipped whether the microphone has just clipped
   */
  void cancel(HeardFrame frame, boolean loud, boolean clipped) {
    canceller.skip(frame.droppedBefore);
    canceller.cancel(frame.samples, frame.playedCount, loud, clipped, frame.echo);
    frame.doubtful = canceller.unsure() || frame.droppedBefore > 0;
  }

  /** Looks for speech in what is left, and tells whether to mask. */
  boolean detect(HeardFrame frame) {
    analyser.accept(frame.samples, frame.echo);
    boolean open = gate.update(analyser, frame.doubtful);
    frame.nucleus = analyser.nucleus();
    frame.speech = gate.speech();
    return open;
  }

  /** Starts the cancelling stage afresh after it threw, since its state may be the cause. */
  void restartCancelling() {
    canceller = new EchoCanceller(settings.echo(), played, loudspeakers);
  }

  /** As {@link #restartCancelling}, for the detecting stage. */
  void restartDetecting() {
    analyser = new SpeechAnalyser();
    gate = new Gate(settings.gate());
  }

  /** What is wrong with the devices, if anything. Any thread may ask; it allocates nothing. */
  @Nullable DeviceTrouble trouble() {
    return canceller.trouble();
  }

  /** The size of the latest {@link #trouble}, for its {@link DeviceTrouble#message}. */
  double troubleFigure() {
    return canceller.troubleFigure();
  }

  /** Any thread may ask. */
  EchoCanceller canceller() {
    return canceller;
  }
}
