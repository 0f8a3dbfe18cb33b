package org.speechveil.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.speechveil.Internal;
import org.speechveil.dsp.Levels;

/**
 * A listener who records in stereo, as any phone can, and cancels the masker with a {@link
 * NullFilter}. The filter changes the speech too, so in each band the listener keeps whichever is
 * clearer: the filtered sound or the plain one.
 */
@Internal
public final class TwoMicrophones {
  /** A listener who cancels more than this hears mostly one loudspeaker; two leave less. */
  public static final double ONE_SOURCE_DB = 6;

  /** Speech must stand this far over the filtered background, or it is only that background. */
  private static final double LEAST_SPEECH_DB = 1;

  /** Two channels that agree to within this, in speech and masker alike, are one microphone. */
  private static final double SAME_SIGNAL_DB = 25;

  final WorstCase left;
  private final double maskerRemovedDb;

  /** One for each of the leaks that are left. */
  private final List<BandLevels> gainsDb;

  private TwoMicrophones(double maskerRemovedDb, WorstCase left, List<BandLevels> gainsDb) {
    this.gainsDb = gainsDb;
    this.maskerRemovedDb = maskerRemovedDb;
    this.left = left;
  }

  /**
   * From recordings of one place, with the masker taken as {@link Scene#USUAL_MASKER_DBA}. It is
   * empty unless both have two microphones.
   */
  public static Optional<TwoMicrophones> of(Take speech, Take masker, Optional<Take> background) {
    return Scene.ofSpeech(speech, masker, background, OptionalDouble.empty()).twoMicrophones;
  }

  /**
   * Tries each microphone against each other one.
   *
   * @param leaked speech or a test signal, from the room
   */
  static Optional<TwoMicrophones> among(
      List<Pickup> pickups, Take leaked, Take masker, Optional<Take> background) {
    List<Leak> leaks = new ArrayList<>();
    List<BandLevels> gainsDb = new ArrayList<>();
    double removedDb = 0;
    for (Pickup pickup : pickups) {
      for (Pickup partner : pickups) {
        int own = pickup.channel;
        int other = partner.channel;
        if (areTwo(leaked, masker, own, other)) {
          Track track = masker.track(own);
          NullFilter filter =
              NullFilter.learn(pickup.masker, track.withoutKnocks(masker.track(other).samples));
          removedDb = Math.max(removedDb, filter.removedDb());
          BandLevels gainDb =
              filter.removedByBand().plus(speechGain(filter, leaked, background, own, other));
          BandLevels usedDb = gainDb.atLeast(BandLevels.of(band -> 0));
          gainsDb.add(usedDb);
          leaks.add(pickup.maskerOn().cancelling(usedDb));
        }
      }
    }
    return leaks.isEmpty()
        ? Optional.empty()
        : Optional.of(new TwoMicrophones(removedDb, new WorstCase(leaks), gainsDb));
  }

  /** The most dB(A) of masker that the listener can cancel. */
  public double maskerRemovedDb() {
    return maskerRemovedDb;
  }

  /** By how much the speech gains on the noise in each band, for the listener who gets most. */
  public BandLevels gainDb() {
    return gainsDb.get(left.leaks().indexOf(left.worst(Measure.AI)));
  }

  /** What the listener then gets. */
  public Grade grade() {
    return left.grade();
  }

  public boolean meets(Goal goal) {
    return left.meets(goal);
  }

  public Margin margin(Goal goal) {
    return left.margin(goal);
  }

  /** What the filter does to the speech. Hiss comes through any filter, and is taken out first. */
  private static BandLevels speechGain(
      NullFilter filter, Take leaked, Optional<Take> background, int own, int other) {
    Track track = leaked.track(own);
    float[] filtered = filter.apply(track.samples, leaked.track(other).samples);
    BandLevels quiet;
    if (background.isEmpty()) {
      quiet = BandLevels.measure(track.pausesOf(filtered));
    } else if (background.get().channelCount() == 1) {
      // One channel does not tell what the filter leaves of it, so the speech gets the benefit.
      quiet = BandLevels.of(band -> BandLevels.NOTHING_DB);
    } else {
      Track still = background.get().track(own);
      float[] beside = background.get().track(other).samples;
      quiet = BandLevels.measure(still.backgroundOf(filter.apply(still.samples, beside)));
    }
    return BandLevels.measure(track.loudPartsOf(filtered))
        .without(quiet, LEAST_SPEECH_DB)
        .minus(BandLevels.measure(track.loudPartsOf(track.samples)));
  }

  /** Many recorders write one microphone to both channels, which says nothing about two. */
  private static boolean areTwo(Take leaked, Take masker, int own, int other) {
    if (own == other || leaked.channelCount() == 1 || masker.channelCount() == 1) {
      return false;
    }
    float[] first = masker.track(own).samples;
    float[] second = masker.track(other).samples;
    double scale = 0;
    for (int i = 0; i < first.length; i++) {
      scale += first[i] * second[i];
    }
    scale /= Levels.power(second) * second.length;
    return !isCopy(first, second, scale)
        || !isCopy(leaked.track(own).samples, leaked.track(other).samples, scale);
  }

  private static boolean isCopy(float[] first, float[] second, double scale) {
    float[] difference = new float[first.length];
    for (int i = 0; i < first.length; i++) {
      difference[i] = (float) (first[i] - scale * second[i]);
    }
    return BandLevels.measure(difference).totalA()
        < BandLevels.measure(first).totalA() - SAME_SIGNAL_DB;
  }
}
