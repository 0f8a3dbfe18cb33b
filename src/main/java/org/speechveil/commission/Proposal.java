package org.speechveil.commission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speechveil.audit.Goal;

/**
 * The settings for a room, and what its hardware still lacks.
 *
 * @param tuning empty if the loudspeakers can cover none of the places
 * @param savedDba how much quieter the room is than with one shared level and no EQ
 * @param advice sentences, each of which names a place or a loudspeaker
 */
record Proposal(Optional<RoomTuning> tuning, double savedDba, List<String> advice) {
  /** A place that the loudspeakers reach this much worse than the best has none near it. */
  private static final double FAR_DB = 10;

  /** A saving in the room that is worth a loudspeaker. */
  private static final double WORTH_DBA = 3;

  /** Within this of the goal, full level still hides most of the speech, and is worth its noise. */
  private static final double NEARLY_DB = 10;

  /**
   * A place that full level nearly covers gets all that it can. One further out of reach would
   * drive the loudspeakers to full for nothing, so it keeps what one shared level would give it.
   */
  static Proposal of(RoomModel model, Goal goal, List<Place> places) {
    List<String> advice = new ArrayList<>();
    List<Place> covered = new ArrayList<>();
    List<Place> aims = new ArrayList<>();
    List<Place> beyond = new ArrayList<>();
    for (Place place : places) {
      double shortfallDb = new Solver(model, goal, List.of(place)).shortfallDb();
      if (shortfallDb <= 0) {
        covered.add(place);
        aims.add(place);
        continue;
      }
      advice.add(outOfReach(place, shortfallDb));
      if (Double.isFinite(shortfallDb)) {
        (shortfallDb <= NEARLY_DB ? aims : beyond).add(place.withSofterSpeech(shortfallDb));
      }
    }
    advice.addAll(unheard(model));
    if (aims.isEmpty()) {
      return new Proposal(Optional.empty(), 0, advice);
    }
    RoomTuning shared = new Solver(model, goal, aims).shared();
    double underFullDb = Solver.MAX_LEVEL_DBFS - shared.levelDbfs();
    beyond.forEach(place -> aims.add(place.withSofterSpeech(underFullDb)));
    RoomTuning tuning = new Solver(model, goal, aims).solve();
    advice.addAll(coveredFromAfar(model, goal, covered));
    if (tuning.levelDbfs() <= Solver.MIN_LEVEL_DBFS) {
      advice.add(
          "The lowest level is more than the goal needs. For a quieter room, turn the amplifier"
              + " down and measure again.");
    }
    return new Proposal(Optional.of(tuning), model.roomDba(shared) - model.roomDba(tuning), advice);
  }

  private static List<String> coveredFromAfar(RoomModel model, Goal goal, List<Place> places) {
    double bestDb = places.stream().mapToDouble(place -> coverDb(model, place)).max().orElse(0);
    List<Place> near =
        places.stream()
            .filter(it -> coverDb(model, it) >= bestDb - FAR_DB || hasItsOwn(model, it, places))
            .toList();
    if (near.size() == places.size()) {
      return List.of();
    }
    double nearDba = model.roomDba(new Solver(model, goal, near).solve());
    List<String> advice = new ArrayList<>();
    for (Place place : places.stream().filter(it -> !near.contains(it)).toList()) {
      List<Place> withIt = Stream.concat(near.stream(), Stream.of(place)).toList();
      double costDba = model.roomDba(new Solver(model, goal, withIt).solve()) - nearDba;
      if (costDba >= WORTH_DBA) {
        advice.add(
            ("\"%s\" needs another loudspeaker: the present ones reach it poorly, and covering it"
                    + " makes the room %.0f dB(A) louder.")
                .formatted(place.name(), costDba));
      }
    }
    return advice;
  }

  /**
   * The best reach against the speech, so that neither a thick wall nor a recorder's gain counts.
   */
  private static double coverDb(RoomModel model, Place place) {
    return IntStream.range(0, model.names().size())
            .mapToDouble(loudspeaker -> model.reachDb(place, loudspeaker))
            .max()
            .orElseThrow()
        - place.ears().get(0).speech().totalA();
  }

  /**
   * Whether a loudspeaker is loudest at this place, and not far from it: a bad leak may have one.
   */
  private static boolean hasItsOwn(RoomModel model, Place place, List<Place> places) {
    double[] loudestDb =
        IntStream.range(0, model.names().size())
            .mapToDouble(
                index ->
                    places.stream().mapToDouble(it -> model.reachDb(it, index)).max().orElseThrow())
            .toArray();
    double nearDb = Arrays.stream(loudestDb).max().orElseThrow() - FAR_DB;
    return IntStream.range(0, loudestDb.length)
        .anyMatch(index -> model.reachDb(place, index) >= Math.max(loudestDb[index], nearDb));
  }

  private static String outOfReach(Place place, double shortfallDb) {
    String needs = "\"" + place.name() + "\" needs another loudspeaker: ";
    return Double.isInfinite(shortfallDb)
        ? needs + "the present ones are not heard there in the bands of speech."
        : needs
            + ("at full level the present ones are %.0f dB short there. If one is already near it,"
                    + " turn its amplifier up by that much and measure again.")
                .formatted(Math.ceil(shortfallDb));
  }

  private static List<String> unheard(RoomModel model) {
    return IntStream.range(0, model.names().size())
        .filter(index -> model.inRoom().filter(room -> !room.hears(index)).isPresent())
        .mapToObj(
            index ->
                ("The appliance's microphone does not hear loudspeaker \"%s\", so the daemon may"
                        + " be unable to check it. Move the microphone nearer to it.")
                    .formatted(model.names().get(index)))
        .toList();
  }
}
