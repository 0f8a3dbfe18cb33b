package org.speechveil.commission;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Goal;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.masker.LoudspeakerSettings;

/**
 * Finds each loudspeaker's level and EQ that reach a goal at every place with the least dB(A) in
 * the room.
 *
 * <p>Any balance between the loudspeakers has one common gain at which the worst place just meets
 * the goal, and bisection finds it. So every candidate is a valid answer, and the first is one
 * shared level. A projected gradient descent then improves the balance: a band of a loudspeaker
 * rises where its share of the cover at the neediest places is more than its share of the sound in
 * the room. The goal is only ever asked whether it is met, so any measure will do. The measures
 * have kinks, and Java's solvers for some hundred bounded variables need smooth or linear ones.
 */
final class Solver {
  /** Above this the limiter would flatten the masker's peaks. */
  static final double MAX_LEVEL_DBFS = -14;

  /** Below this the idle floor would sink into the rounding of 16-bit samples. */
  static final double MIN_LEVEL_DBFS = -60;

  /** The goal is met with the speech this much louder, since no two measurements agree. */
  static final double MARGIN_DB = 1;

  /** A loudspeaker further under the loudest could not be told from it, and so not be checked. */
  private static final double TRIM_RANGE_DB = 20;

  /** For the same reason, each stays this far over the noise at the appliance's microphone. */
  private static final double OVER_ROOM_NOISE_DB = 12;

  /** The stride shrinks from the first to the last. More rounds gain under 0.1 dB. */
  private static final int ROUNDS = 120;

  private static final double FIRST_STRIDE_DB = 2;
  private static final double LAST_STRIDE_DB = 0.05;

  /** A band has about a tenth of a loudspeaker's effect, so its slope is scaled up as much. */
  private static final double EQ_PACE = 10;

  /** A place with less weight than this is not worth the time that its slopes take. */
  private static final double LEAST_WEIGHT = 0.005;

  private static final double SEARCH_DB = 64;
  private static final BandLevels FLAT = BandLevels.of(band -> 0);

  /** A level in dBFS and an EQ for each loudspeaker. */
  private record Mix(List<Double> levelsDbfs, List<BandLevels> eqs) {}

  private final RoomModel model;
  private final Goal goal;
  private final List<Ear> ears;
  private final int count;
  private final List<EqBounds> bounds = new ArrayList<>();
  private final double[] leastDbfs;
  private final Partners partners;

  /** For places at which the goal can be met: see {@link #shortfallDb}. */
  Solver(RoomModel model, Goal goal, List<Place> places) {
    this.model = model;
    this.goal = goal;
    ears = places.stream().flatMap(place -> place.ears().stream()).toList();
    count = model.names().size();
    partners = new Partners(model, places);
    leastDbfs = IntStream.range(0, count).mapToDouble(this::leastAudibleDbfs).toArray();
    for (int index = 0; index < count; index++) {
      int loudspeaker = index;
      bounds.add(new EqBounds(model.spectrum(), band -> isHeard(loudspeaker, band)));
    }
  }

  /** How much more than full level the places need of every loudspeaker; infinite if none helps. */
  double shortfallDb() {
    Mix full = alike(MAX_LEVEL_DBFS);
    double worstDb = Double.NEGATIVE_INFINITY;
    for (Ear ear : ears) {
      BandLevels masker = sum(parts(ear, full));
      DoublePredicate enough = gainDb -> meets(ear, masker.plus(gainDb));
      double needDb = enough.test(SEARCH_DB) ? least(SEARCH_DB, enough) : Double.POSITIVE_INFINITY;
      worstDb = Math.max(worstDb, needDb);
    }
    return worstDb;
  }

  /** The least level that would do if all the loudspeakers shared it, with no EQ. */
  RoomTuning shared() {
    return tuning(alike(Math.max(MIN_LEVEL_DBFS, MAX_LEVEL_DBFS + shortfallDb())));
  }

  RoomTuning solve() {
    Mix mix = alike(MAX_LEVEL_DBFS);
    RoomTuning best = tuning(mix);
    for (int round = 0; round <= ROUNDS; round++) {
      Mix trial = mix;
      double[] needsDb = ears.stream().mapToDouble(ear -> needDb(ear, trial)).toArray();
      Mix enough = raised(trial, Arrays.stream(needsDb).max().orElseThrow());
      boolean valid = ears.stream().allMatch(it -> meets(it, sum(parts(it, enough))));
      if (valid && model.roomDba(tuning(enough)) < model.roomDba(best)) {
        best = tuning(enough);
      }
      double shrink = Math.pow(LAST_STRIDE_DB / FIRST_STRIDE_DB, (double) round / ROUNDS);
      double strideDb = FIRST_STRIDE_DB * shrink;
      mix = improved(enough, benefits(trial, needsDb, strideDb), strideDb);
    }
    return best;
  }

  /**
   * Each band's share of the cover, under the leader of each group of {@link Partners}. The places
   * that need the most count the most, within about a stride, so that the descent does not zigzag
   * between them.
   */
  private double[][] benefits(Mix mix, double[] needsDb, double strideDb) {
    double mostDb = Arrays.stream(needsDb).max().orElseThrow();
    double[] weights =
        Arrays.stream(needsDb).map(db -> Math.exp((db - mostDb) / strideDb)).toArray();
    double total = Arrays.stream(weights).sum();
    double[][] benefits = new double[count][ThirdOctaves.COUNT];
    for (int index = 0; index < weights.length; index++) {
      if (weights[index] / total < LEAST_WEIGHT) {
        continue;
      }
      List<BandLevels> parts = parts(ears.get(index), raised(mix, needsDb[index]));
      BandLevels masker = sum(parts);
      for (int band = 0; band < ThirdOctaves.COUNT; band++) {
        double worth = weights[index] / total * slope(ears.get(index), masker, band);
        for (int loudspeaker = 0; loudspeaker < count; loudspeaker++) {
          double shareDb = parts.get(loudspeaker).get(band) - masker.get(band);
          benefits[partners.leader(loudspeaker)][band] += worth * Levels.powerRatio(shareDb);
        }
      }
    }
    return benefits;
  }

  /** The decibels of the whole masker that one more in a band is worth, where it just suffices. */
  private double slope(Ear ear, BandLevels masker, int band) {
    double probeDb = 0.5;
    BandLevels less = masker.plus(BandLevels.of(other -> other == band ? -probeDb : 0));
    BandLevels more = masker.plus(BandLevels.of(other -> other == band ? probeDb : 0));
    return Math.max(
        0,
        (least(probeDb, gainDb -> meets(ear, less.plus(gainDb)))
                - least(probeDb, gainDb -> meets(ear, more.plus(gainDb))))
            / (2 * probeDb));
  }

  private Mix improved(Mix mix, double[][] benefits, double strideDb) {
    List<BandLevels> inRoom =
        IntStream.range(0, count).mapToObj(it -> model.cost(it).plus(gains(mix, it))).toList();
    double roomDba = sum(inRoom).totalA();
    List<Double> levels = new ArrayList<>();
    List<BandLevels> eqs = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int leader = partners.leader(index);
      BandLevels together = sum(partners.group(index).stream().map(inRoom::get).toList());
      double benefit = Arrays.stream(benefits[leader]).sum();
      double cost = Levels.powerRatio(together.totalA() - roomDba);
      double pace = strideDb / Math.max(benefit, cost);
      BandLevels eq = mix.eqs().get(leader);
      BandLevels played = model.spectrum().plus(eq);
      double[] moves = new double[ThirdOctaves.COUNT];
      for (int band = 0; band < moves.length; band++) {
        double bandCost = Levels.powerRatio(dbaOf(together, band) - roomDba);
        // The level is kept, so raising a band lowers the others by its share of the power.
        double kept = (benefit - cost) * Levels.powerRatio(played.get(band) - played.total());
        moves[EqBounds.leader(band)] += EQ_PACE * pace * (benefits[leader][band] - bandCost - kept);
      }
      double leaderDbfs = mix.levelsDbfs().get(leader) + 2 * pace * (benefit - cost);
      levels.add(leaderDbfs + partners.offsetDb(index));
      eqs.add(bounds.get(index).confine(eq.plus(BandLevels.of(it -> moves[EqBounds.leader(it)]))));
    }
    return new Mix(levels, eqs);
  }

  /** The common gain with which a mix just meets the goal at an ear. */
  private double needDb(Ear ear, Mix mix) {
    List<BandLevels> parts = parts(ear, mix);
    return least(
        SEARCH_DB,
        gainDb -> {
          List<Double> levels = raised(mix, gainDb).levelsDbfs();
          return meets(
              ear,
              sum(
                  IntStream.range(0, count)
                      .mapToObj(it -> parts.get(it).plus(levels.get(it) - mix.levelsDbfs().get(it)))
                      .toList()));
        });
  }

  /** Every level moved by a gain, as far as its bounds allow. */
  private Mix raised(Mix mix, double gainDb) {
    double loudestDbfs = Math.min(MAX_LEVEL_DBFS, Collections.max(mix.levelsDbfs()) + gainDb);
    double lowestDbfs =
        Math.max(loudestDbfs, Arrays.stream(leastDbfs).max().orElseThrow()) - TRIM_RANGE_DB;
    List<Double> levels = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      double wantedDbfs = Math.min(MAX_LEVEL_DBFS, mix.levelsDbfs().get(index) + gainDb);
      levels.add(Math.max(wantedDbfs, Math.max(lowestDbfs, leastDbfs[index])));
    }
    return new Mix(levels, mix.eqs());
  }

  private RoomTuning tuning(Mix mix) {
    double levelDbfs = Decibels.tenthsUp(Collections.max(mix.levelsDbfs()));
    return new RoomTuning(
        levelDbfs,
        IntStream.range(0, count)
            .mapToObj(
                index ->
                    new LoudspeakerSettings(
                        model.names().get(index),
                        Decibels.tenths(Decibels.tenthsUp(mix.levelsDbfs().get(index)) - levelDbfs),
                        Decibels.tenths(mix.eqs().get(index))))
            .toList());
  }

  private Mix alike(double levelDbfs) {
    return new Mix(Collections.nCopies(count, levelDbfs), Collections.nCopies(count, FLAT));
  }

  private BandLevels gains(Mix mix, int loudspeaker) {
    return model.gains(mix.levelsDbfs().get(loudspeaker), mix.eqs().get(loudspeaker));
  }

  /** Each loudspeaker as an ear hears it. */
  private List<BandLevels> parts(Ear ear, Mix mix) {
    return IntStream.range(0, count)
        .mapToObj(index -> ear.responses().alone(index).plus(gains(mix, index)))
        .toList();
  }

  private boolean meets(Ear ear, BandLevels masker) {
    return ear.meets(goal, masker.mixedWith(ear.responses().background()), MARGIN_DB);
  }

  private boolean isHeard(int loudspeaker, int band) {
    return ears.stream()
        .map(Ear::responses)
        .anyMatch(it -> it.alone(loudspeaker).get(band) >= it.background().get(band));
  }

  private double leastAudibleDbfs(int loudspeaker) {
    return model
        .inRoom()
        .filter(room -> room.hears(loudspeaker))
        .map(room -> Math.max(0, room.overBackgroundDb(loudspeaker) - OVER_ROOM_NOISE_DB))
        .map(spareDb -> Math.max(MIN_LEVEL_DBFS, model.testLevelDbfs() - spareDb))
        .orElse(MIN_LEVEL_DBFS);
  }

  private static BandLevels sum(List<BandLevels> sounds) {
    return sounds.stream().reduce(BandLevels::mixedWith).orElseThrow();
  }

  /** The A-weighted level of one band. */
  private static double dbaOf(BandLevels levels, int band) {
    return BandLevels.of(other -> other == band ? levels.get(band) : -300).totalA();
  }

  /** The least gain within ±{@code reachDb} that is enough, to a few thousandths of a decibel. */
  private static double least(double reachDb, DoublePredicate enough) {
    double low = -reachDb;
    double high = reachDb;
    while (high - low > 0.004) {
      double middle = (low + high) / 2;
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
