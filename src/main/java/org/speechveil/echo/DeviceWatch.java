package org.speechveil.echo;

import org.jspecify.annotations.Nullable;
import org.speechveil.dsp.Frames;

/**
 * Names the {@link DeviceTrouble} that keeps the canceller from its work. A cause that can be shown
 * goes before the two that are only symptoms. The cancelling stage reports; any thread reads.
 */
final class DeviceWatch {
  /** Learning a room through loud talk takes less than this. */
  private static final int UNCANCELLED_FRAMES = 45 * Frames.PER_SECOND;

  /** A later output can still be cancelled, but leaks more than a word of every turn. */
  private static final double LATEST_MILLIS = 505;

  final StraySearch strays;
  final GainWatch gain = new GainWatch();

  private final StaticBursts staticBursts = new StaticBursts();
  private final Recurrence bursts = new Recurrence(6, 5);

  /** A busy board drops out a few times in a row, and recovers. */
  private final Recurrence jumps = new Recurrence(15, 8);

  private int uncancelledFrames;
  private boolean uncancelled;
  private volatile @Nullable DeviceTrouble trouble;
  private volatile double figure;

  DeviceWatch(Correlator correlator, int channels) {
    strays = new StraySearch(correlator, channels);
  }

  /**
   * Takes every frame.
   *
   * @param errorPower of what is left after cancelling
   * @param lockLost whether the echo has just left the place where the filter had it
   * @param failing whether the filter has the echo, and yet misses much of it
   */
  void update(
      double errorPower, boolean lockLost, boolean failing, double removedDb, double delayMillis) {
    gain.tick();
    bursts.update(staticBursts.update(errorPower));
    jumps.update(lockLost);
    uncancelledFrames =
        Math.max(0, Math.min(UNCANCELLED_FRAMES, uncancelledFrames + (failing ? 1 : -3)));
    uncancelled = uncancelled ? uncancelledFrames > 0 : uncancelledFrames == UNCANCELLED_FRAMES;
    if (strays.trouble() != null) {
      report(strays.trouble(), strays.figure());
    } else if (delayMillis > LATEST_MILLIS) {
      report(DeviceTrouble.LATE_OUTPUT, delayMillis);
    } else if (bursts.recurs()) {
      report(DeviceTrouble.STATIC, bursts.perMinute());
    } else if (gain.found()) {
      report(DeviceTrouble.AUTOMATIC_GAIN, gain.stepDb());
    } else if (jumps.recurs()) {
      report(DeviceTrouble.JUMPING_DELAY, jumps.perMinute());
    } else if (uncancelled) {
      report(DeviceTrouble.UNCANCELLED_ECHO, removedDb);
    } else {
      trouble = null;
    }
  }

  @Nullable DeviceTrouble trouble() {
    return trouble;
  }

  double figure() {
    return figure;
  }

  /** The figure is kept from the first report, so that the fault's message holds still. */
  private void report(@Nullable DeviceTrouble found, double size) {
    if (found != trouble) {
      figure = size;
      trouble = found;
    }
  }
}
