package org.speechveil.echo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.dsp.Bands;
import org.speechveil.dsp.Levels;

/**
 * Turns the learned paths into a health check. A loudspeaker is lost when its path vanishes, or
 * falls so far that it can no longer be protecting anything. A change of state needs several looks
 * in a row, so that relearning a room is no fault. The cancelling stage reports; any thread reads.
 */
@Internal
public final class LoudspeakerWatch {
  private static final int LOOKS_TO_HEAR = 2;
  private static final int LOOKS_TO_LOSE = 6;

  /** In terms of {@link EchoPath#significance}. */
  private static final double CLEAR = 3;

  private static final double VANISHED = 1;
  private static final double LOST_DB = -15;
  private static final double BACK_DB = -12;

  /** A path's usual gain is its mean over the last ten minutes or so. */
  private static final int USUAL_LOOKS = 1200;

  private final Loudspeaker[] loudspeakers;

  private final float[] gains = new float[Bands.COUNT];
  private int frames;

  public LoudspeakerWatch(PlayedHistory played) {
    loudspeakers = new Loudspeaker[played.channels()];
    Arrays.setAll(loudspeakers, unused -> new Loudspeaker());
  }

  /** Takes every frame, with what is left of it after cancelling. */
  void observe(PathEvidence paths, float[] error, long playedCount, boolean playing) {
    frames = playing ? frames + 1 : 0;
    if (frames == 50) {
      frames = 0;
      for (int channel = 0; channel < loudspeakers.length; channel++) {
        paths.bandGains(channel, gains);
        double gainDb = 0;
        for (float gain : gains) {
          gainDb += Levels.db(gain) / Bands.COUNT;
        }
        loudspeakers[channel].report(
            paths.locked() ? paths.significance(channel) : 0, gainDb, paths.learning(channel));
      }
    }
  }

  List<LoudspeakerState> states() {
    return IntStream.range(0, loudspeakers.length).mapToObj(i -> loudspeakers[i].state).toList();
  }

  boolean any(LoudspeakerState state) {
    for (Loudspeaker loudspeaker : loudspeakers) {
      if (loudspeaker.state == state) {
        return true;
      }
    }
    return false;
  }

  private static final class Loudspeaker {
    volatile LoudspeakerState state = LoudspeakerState.NOT_HEARD;
    private int contraryLooks;
    private int usualLooks;
    private double usualDb;

    void report(double significance, double gainDb, boolean learning) {
      boolean heard = state == LoudspeakerState.HEARD;
      double changeDb = usualLooks == 0 ? 0 : gainDb - usualDb;
      boolean audible =
          significance > (heard ? VANISHED : CLEAR) && changeDb > (heard ? LOST_DB : BACK_DB);
      if (heard && audible) {
        usualLooks = Math.min(usualLooks + 1, USUAL_LOOKS);
        usualDb += (gainDb - usualDb) / usualLooks;
      }
      contraryLooks = audible == heard || (heard && learning) ? 0 : contraryLooks + 1;
      if (contraryLooks >= (heard ? LOOKS_TO_LOSE : LOOKS_TO_HEAR)) {
        state = heard ? LoudspeakerState.LOST : LoudspeakerState.HEARD;
        contraryLooks = 0;
      }
    }
  }
}
