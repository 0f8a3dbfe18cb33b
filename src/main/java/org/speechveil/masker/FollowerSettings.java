package org.speechveil.masker;

import org.speechveil.Internal;

/**
 * What the appliance does about raised voices.
 *
 * @param normalDbfs the level of normal speech at the microphone, which earns no boost
 * @param maxBoostDb the most that the masker may rise, from 0 (it does not follow) to 12
 * @param limitDbfs the loudest talk that the masker covers with no boost, as a {@link TalkMeter}
 *     reads it, or {@link #NO_LIMIT}
 */
public record FollowerSettings(double normalDbfs, double maxBoostDb, @Internal double limitDbfs) {
  /** For a room in which nobody has measured how loud the talk may be. */
  @Internal public static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** Following is off, because the level of normal speech depends on the microphone. */
  public static final FollowerSettings DEFAULT = new FollowerSettings(-30, 0);

  @Internal
  public FollowerSettings {}

  /** With no limit. */
  public FollowerSettings(double normalDbfs, double maxBoostDb) {
    this(normalDbfs, maxBoostDb, NO_LIMIT);
  }
}
