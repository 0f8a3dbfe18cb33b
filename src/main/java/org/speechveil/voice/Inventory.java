package org.speechveil.voice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.speechveil.language.Allophone;
import org.speechveil.language.Allophone.Neighbour;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.Phone;

/**
 * The takes with which one base voices one pack. The nearest allophones are found once, here, so
 * that choosing a unit costs the same however large the base is. Immutable.
 */
final class Inventory {
  private static final Neighbour[] NEIGHBOURS = Neighbour.values();

  /** Stand-ins that are nearly as good as the best share its work. */
  private static final double TIE = 0.15;

  private final Map<String, List<Unit>> named = new LinkedHashMap<>();
  private final Map<String, List<Unit>> affixes = new HashMap<>();
  private final Map<Phone, List<List<Unit>>> byContext = new HashMap<>();
  private final double pitchHz;
  private final double rms;
  private final int longest;

  Inventory(UnitBase base, LanguagePack pack) {
    for (Unit unit : base.units()) {
      named.computeIfAbsent(unit.entry().name(), name -> new ArrayList<>()).add(unit);
    }
    List<Allophone> allophones = new ArrayList<>();
    List<List<Unit>> takes = new ArrayList<>();
    named.forEach(
        (name, units) -> {
          if (name.startsWith(Unit.AFFIX) && pack.code().equals(base.language())) {
            affixes.put(name.substring(Unit.AFFIX.length()), units);
          }
          Allophone.parse(name).filter(allophones::add).ifPresent(added -> takes.add(units));
        });
    for (Phone phone : allophones.isEmpty() ? List.<Phone>of() : pack.phones()) {
      byContext.put(phone, inEveryContext(phone, allophones, takes));
    }
    pitchHz = base.pitchHz();
    rms = Math.sqrt(base.units().stream().mapToDouble(Unit::power).average().orElseThrow());
    longest = base.units().stream().mapToInt(Unit::length).max().orElseThrow();
  }

  /** The takes for a phone of a word, or null if the base is made of syllables. */
  @Nullable List<Unit> allophone(List<Phone> word, int index) {
    List<List<Unit>> contexts = byContext.get(word.get(index));
    int left = Neighbour.at(word, index - 1).digit();
    int right = Neighbour.at(word, index + 1).digit();
    return contexts == null ? null : contexts.get(left * NEIGHBOURS.length + right);
  }

  /** The takes of a whole suffix or ending, or null if it must be built from allophones. */
  @Nullable List<Unit> affix(String text) {
    return affixes.get(text);
  }

  boolean isSyllabic() {
    return byContext.isEmpty();
  }

  List<Unit> syllables() {
    return Objects.requireNonNull(named.get(Unit.SYLLABLE));
  }

  double pitchHz() {
    return pitchHz;
  }

  double rms() {
    return rms;
  }

  int longestUnit() {
    return longest;
  }

  private static List<List<Unit>> inEveryContext(
      Phone phone, List<Allophone> allophones, List<List<Unit>> takes) {
    List<Integer> candidates = candidates(phone, allophones);
    List<List<Unit>> contexts = new ArrayList<>();
    double[] distances = new double[allophones.size()];
    for (Neighbour left : NEIGHBOURS) {
      for (Neighbour right : NEIGHBOURS) {
        Allophone wanted = new Allophone(phone, left, right);
        double least = Double.MAX_VALUE;
        for (int i : candidates) {
          distances[i] = wanted.distance(allophones.get(i));
          least = Math.min(least, distances[i]);
        }
        List<Unit> nearest = new ArrayList<>();
        for (int i : candidates) {
          if (distances[i] <= least + TIE) {
            nearest.addAll(takes.get(i));
          }
        }
        contexts.add(nearest);
      }
    }
    return contexts;
  }

  /**
   * The indices of the allophones that can be nearest in some context. A context only adds to the
   * distance between two phones, so the closest phone in its worst context rules most of them out.
   */
  private static List<Integer> candidates(Phone phone, List<Allophone> allophones) {
    double[] distances = new double[allophones.size()];
    int closest = 0;
    for (int i = 0; i < distances.length; i++) {
      distances[i] = phone.distance(allophones.get(i).phone());
      closest = distances[i] < distances[closest] ? i : closest;
    }
    double bound = 0;
    for (Neighbour left : NEIGHBOURS) {
      for (Neighbour right : NEIGHBOURS) {
        bound =
            Math.max(bound, new Allophone(phone, left, right).distance(allophones.get(closest)));
      }
    }
    List<Integer> candidates = new ArrayList<>();
    for (int i = 0; i < distances.length; i++) {
      if (distances[i] <= bound + TIE) {
        candidates.add(i);
      }
    }
    return candidates;
  }
}
