package org.speechveil.commission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.speechveil.commission.Surveys.model;
import static org.speechveil.commission.Surveys.place;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Goal;
import org.speechveil.dsp.ThirdOctaves;

class ProposalTest {
  private static final Goal GOAL = Goal.parse("confidential");
  private static final double UNHEARD = -300;

  @ParameterizedTest
  @ValueSource(strings = {"confidential", "sti=0.1", "w=0.2"})
  void eachLeakGetsWhatItNeedsAndNoMore(String text) {
    Goal goal = Goal.parse(text);
    List<Place> places =
        List.of(place("door", -55, -50, UNHEARD), place("duct", -65, UNHEARD, -50));
    Proposal proposal = Proposal.of(model(2), goal, places);

    RoomTuning tuning = proposal.tuning().orElseThrow();
    assertThat(tuning.levelDbfs(0) - tuning.levelDbfs(1)).isCloseTo(10, within(1.0));
    for (Place place : places) {
      Reading reading = place.worst(goal, model(2).noises(place, tuning));
      assertThat(reading.margin().db()).isBetween(0.9, 2.0);
    }
    // The trims alone: two loudspeakers at full, against one at full and one 10 dB down.
    assertThat(proposal.savedDba()).isGreaterThan(2.5);
    assertThat(proposal.advice()).isEmpty();
  }

  @Test
  void ofTwoLoudspeakersAtALeakItUsesTheOneThatIsQuieterInTheRoom() {
    RoomModel model =
        new RoomModel(
            Surveys.SPECTRUM, -26, List.of("a", "b"), Optional.of(Surveys.responses(-20, -32)));
    RoomTuning tuning =
        Proposal.of(model, GOAL, List.of(place("door", -60, -50, -50))).tuning().orElseThrow();
    assertThat(tuning.levelDbfs(1) - tuning.levelDbfs(0)).isGreaterThan(15);
  }

  @Test
  void aSecondLoudspeakerAtALeakKeepsPlayingAgainstAPhone() {
    RoomTuning tuning =
        Proposal.of(model(2), GOAL, List.of(place("door", -60, -50, -53))).tuning().orElseThrow();
    assertThat(tuning.levelDbfs(1)).isEqualTo(tuning.levelDbfs(0));
    assertThat(tuning.eq(1).toArray()).isEqualTo(tuning.eq(0).toArray());
  }

  @Test
  void theEqFollowsTheLeakWithinItsBounds() {
    BandLevels gap = BandLevels.of(band -> band == 12 || band == 13 ? 15 : 0);
    Place place = place("gap", Surveys.SPECTRUM.plus(gap).plus(-65), -50);
    BandLevels eq = Proposal.of(model(1), GOAL, List.of(place)).tuning().orElseThrow().eq(0);

    assertThat(eq.get(12)).isGreaterThan(eq.get(7) + 5);
    for (int band = 1; band < ThirdOctaves.COUNT; band++) {
      assertThat(eq.get(band)).isBetween(-6.0, 6.0).isCloseTo(eq.get(band - 1), within(3.11));
    }
  }

  @Test
  void aPlaceOutOfReachIsNamedAndDoesNotDriveTheOthers() {
    Place door = place("door", -60, -50);
    Proposal proposal =
        Proposal.of(
            model(1), GOAL, List.of(door, place("window", -60, -75), place("roof", -60, UNHEARD)));

    RoomTuning forTheDoor = new Solver(model(1), GOAL, List.of(door)).shared();
    assertThat(proposal.tuning().orElseThrow().levelDbfs())
        .isLessThanOrEqualTo(forTheDoor.levelDbfs());
    assertThat(proposal.advice())
        .satisfiesExactly(
            it -> assertThat(it).contains("\"window\" needs another loudspeaker", "15 dB short"),
            it -> assertThat(it).contains("\"roof\" needs another loudspeaker", "not heard"));
  }

  @Test
  void aPlaceOutOfReachIsNotAbandoned() {
    Place door = place("door", -60, -50, UNHEARD);
    Place nearly = place("window", -60, UNHEARD, -64);
    Place far = place("window", -60, UNHEARD, -80);

    RoomTuning tuning = Proposal.of(model(2), GOAL, List.of(door, nearly)).tuning().orElseThrow();
    assertThat(nearly.worst(GOAL, model(2).noises(nearly, tuning)).margin().db())
        .isBetween(-3.5, 0.0);
    tuning = Proposal.of(model(2), GOAL, List.of(door, far)).tuning().orElseThrow();
    assertThat(tuning.levelDbfs(1)).isCloseTo(tuning.levelDbfs(0), within(2.0));
  }

  @Test
  void aPlaceCoveredFromAfarIsNamedWithItsCost() {
    List<Place> places = List.of(place("door", -65, -45), place("window", -68, -60));
    assertThat(Proposal.of(model(1), GOAL, places).advice())
        .singleElement()
        .asString()
        .contains("\"window\" needs another loudspeaker", "12 dB(A) louder");
  }

  @Test
  void aBadLeakWithItsOwnLoudspeakerNeedsNoOther() {
    List<Place> places = List.of(place("door", -50, -45, -70), place("wall", -70, -70, -45));
    assertThat(Proposal.of(model(2), GOAL, places).advice()).isEmpty();
  }

  @Test
  void withNoPlaceInReachThereAreNoSettings() {
    assertThat(Proposal.of(model(1), GOAL, List.of(place("door", -40, -60))).tuning()).isEmpty();
  }
}
