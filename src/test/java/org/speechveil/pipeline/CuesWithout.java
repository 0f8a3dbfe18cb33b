package org.speechveil.pipeline;

import java.util.Set;
import org.speechveil.detect.Cues;

/** The detectors' cues with some of them hidden. The network still hears all that it is used to. */
record CuesWithout(Cues all, Set<Cue> hidden) implements Cues {
  enum Cue {
    LIKELIHOOD,
    ENDPOINTS,
    SYLLABLES,
    VOICING,
    NETWORK
  }

  @Override
  public boolean sound() {
    return overFloor() || inUtterance();
  }

  @Override
  public boolean overFloor() {
    return has(Cue.LIKELIHOOD) && all.overFloor();
  }

  @Override
  public boolean inUtterance() {
    return has(Cue.ENDPOINTS) && all.inUtterance();
  }

  @Override
  public double power() {
    return all.power();
  }

  @Override
  public double echoPower() {
    return all.echoPower();
  }

  @Override
  public double restlessness() {
    return all.restlessness();
  }

  @Override
  public boolean faintlyVoiced() {
    return has(Cue.VOICING) && all.faintlyVoiced();
  }

  @Override
  public boolean voiced() {
    return has(Cue.VOICING) && all.voiced();
  }

  @Override
  public boolean nucleus() {
    return has(Cue.SYLLABLES) && all.nucleus();
  }

  @Override
  public boolean sustainedNucleus() {
    return has(Cue.SYLLABLES) && all.sustainedNucleus();
  }

  @Override
  public double talkerChance() {
    return has(Cue.NETWORK) ? all.talkerChance() : Double.NaN;
  }

  private boolean has(Cue cue) {
    return !hidden.contains(cue);
  }
}
