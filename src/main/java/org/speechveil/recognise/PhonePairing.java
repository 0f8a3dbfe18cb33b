package org.speechveil.recognise;

import java.util.Arrays;
import java.util.List;
import org.speechveil.language.Phone;

/** Pairs written phones with heard ones, by the fewest edits between the two. */
final class PhonePairing {
  /** Against {@link Phone#distance}: more than a near miss, less than a vowel for a consonant. */
  private static final double GAP_COST = 5;

  /** Rules and a labeller differ by less than this for each phone, and two words by more. */
  private static final double CLOSE_COST = 3;

  private final List<Phone> written;
  private final int heardCount;
  private final double[][] costs;

  PhonePairing(List<Phone> written, List<Phone> heard) {
    this.written = written;
    heardCount = heard.size();
    costs = new double[written.size() + 1][heardCount + 1];
    for (int i = 0; i <= written.size(); i++) {
      for (int j = 0; j <= heardCount; j++) {
        costs[i][j] =
            i == 0 || j == 0
                ? (i + j) * GAP_COST
                : Math.min(
                    costs[i - 1][j - 1] + written.get(i - 1).distance(heard.get(j - 1)),
                    Math.min(costs[i - 1][j], costs[i][j - 1]) + GAP_COST);
      }
    }
  }

  List<Phone> written() {
    return written;
  }

  double cost() {
    return costs[written.size()][heardCount];
  }

  boolean isClose() {
    return cost() < CLOSE_COST * written.size();
  }

  /** For each written phone the place of the heard one, or −1. */
  int[] partners() {
    int[] partners = new int[written.size()];
    Arrays.fill(partners, -1);
    for (int i = written.size(), j = heardCount; i > 0 && j > 0; ) {
      if (costs[i][j] == costs[i - 1][j] + GAP_COST) {
        i--;
      } else if (costs[i][j] == costs[i][j - 1] + GAP_COST) {
        j--;
      } else {
        partners[--i] = --j;
      }
    }
    return partners;
  }
}
