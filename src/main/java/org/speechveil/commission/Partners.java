package org.speechveil.commission;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps a place's second loudspeaker playing. The quietest room would use only the better of two,
 * or each in other bands, and a listener with two microphones could then cancel the masker. So a
 * loudspeaker that is the best for no place, but nearly so for one, takes the best one's EQ and is
 * as loud in the room.
 */
final class Partners {
  /** At this distance a partner costs 2 dB(A) in the room. One further off hides little. */
  private static final double NEAR_DB = 6;

  private final RoomModel model;
  private final int[] leaders;

  Partners(RoomModel model, List<Place> places) {
    this.model = model;
    leaders = IntStream.range(0, model.names().size()).map(it -> findLeader(it, places)).toArray();
  }

  /** The loudspeaker whose settings this one follows, which is most often itself. */
  int leader(int loudspeaker) {
    return leaders[loudspeaker];
  }

  /** All that share this loudspeaker's settings, itself among them. */
  List<Integer> group(int loudspeaker) {
    return IntStream.range(0, leaders.length)
        .filter(other -> leaders[other] == leaders[loudspeaker])
        .boxed()
        .toList();
  }

  /** Its level less its leader's. */
  double offsetDb(int loudspeaker) {
    return model.cost(leaders[loudspeaker]).totalA() - model.cost(loudspeaker).totalA();
  }

  private int findLeader(int loudspeaker, List<Place> places) {
    if (places.stream().anyMatch(place -> best(place) == loudspeaker)) {
      return loudspeaker;
    }
    return places.stream()
        .filter(place -> behindDb(loudspeaker, place) <= NEAR_DB)
        .min(Comparator.comparingDouble(place -> behindDb(loudspeaker, place)))
        .map(this::best)
        .orElse(loudspeaker);
  }

  private double behindDb(int loudspeaker, Place place) {
    return model.reachDb(place, best(place)) - model.reachDb(place, loudspeaker);
  }

  private int best(Place place) {
    return IntStream.range(0, model.names().size())
        .boxed()
        .max(Comparator.comparingDouble(loudspeaker -> model.reachDb(place, loudspeaker)))
        .orElseThrow();
  }
}
