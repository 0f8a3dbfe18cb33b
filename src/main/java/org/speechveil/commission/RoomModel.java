package org.speechveil.commission;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.speechveil.audit.BandLevels;

/**
 * Predicts what any settings sound like at each place and in the room. The loudspeakers play
 * independent maskers, so in each band their powers add.
 *
 * @param spectrum the masker with no EQ, as it leaves the program
 * @param testLevelDbfs the level at which every response was measured
 * @param inRoom what the appliance's own microphone heard; without it, the loudspeakers are taken
 *     to be equally loud in the room
 */
record RoomModel(
    BandLevels spectrum, double testLevelDbfs, List<String> names, Optional<Responses> inRoom) {

  /** A band that stayed hidden in the background may still have been this near to it. */
  private static final double HIDDEN_DB = -3;

  /** A loudspeaker's test sound in the room: what using it costs. */
  BandLevels cost(int loudspeaker) {
    if (inRoom.isEmpty()) {
      return spectrum;
    }
    BandLevels alone = inRoom.get().alone(loudspeaker);
    BandLevels background = inRoom.get().background();
    return BandLevels.of(band -> Math.max(alone.get(band), background.get(band) + HIDDEN_DB));
  }

  /** The gain of each band over the test sound. The masker keeps its level under any EQ. */
  BandLevels gains(double levelDbfs, BandLevels eq) {
    return eq.plus(levelDbfs - testLevelDbfs + spectrum.total() - spectrum.plus(eq).total());
  }

  /** The masker in the room, in dB(A) from an arbitrary reference. */
  double roomDba(RoomTuning tuning) {
    return IntStream.range(0, playing(tuning))
        .mapToObj(loudspeaker -> cost(loudspeaker).plus(gains(tuning, loudspeaker)))
        .reduce(BandLevels::mixedWith)
        .orElseThrow()
        .totalA();
  }

  /** The noise that settings should give at each ear of a place. */
  List<BandLevels> noises(Place place, RoomTuning tuning) {
    return place.ears().stream()
        .map(Ear::responses)
        .map(
            responses ->
                IntStream.range(0, playing(tuning))
                    .mapToObj(index -> responses.alone(index).plus(gains(tuning, index)))
                    .reduce(responses.background(), BandLevels::mixedWith))
        .toList();
  }

  /** The dB(A) that a loudspeaker gives at a place, less those that it gives in the room. */
  double reachDb(Place place, int loudspeaker) {
    return place.ears().get(0).responses().alone(loudspeaker).totalA() - cost(loudspeaker).totalA();
  }

  private BandLevels gains(RoomTuning tuning, int loudspeaker) {
    return gains(tuning.levelDbfs(loudspeaker), tuning.eq(loudspeaker));
  }

  /** Older settings may have more or fewer loudspeakers than were measured. */
  private int playing(RoomTuning tuning) {
    return Math.min(names.size(), tuning.loudspeakers().size());
  }
}
