package org.speechveil.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.enrol.Progress;
import org.speechveil.io.BadInputException;
import org.speechveil.recognise.Listener;

/** What leaks to one listener's place, with the masker off and on. */
public final class Audit {
  static final String DISCLAIMER =
      "This is an estimate for one place, made with uncertified means. It certifies nothing.";

  /** The margin is told against this where no goal is given. */
  private static final Goal USUAL_GOAL = Goal.parse("confidential");

  final Scene scene;
  final List<Goal> goals;
  final Optional<String> name;
  final Optional<String> note;
  final WorstCase off;
  final WorstCase on;

  /** The microphone with the lowest Privacy Index, to which the levels below belong. */
  final Pickup shown;

  final BandLevels speech;
  final BandLevels masker;
  final BandLevels background;
  final Optional<TrainedScore> trained;

  /** The listeners against whom the goals must be met. */
  final WorstCase judged;

  private final boolean againstTwoMicrophones;

  /** Kept, since the margin of an ESTOI takes seconds to find. */
  private final Map<Goal, Margin> margins = new HashMap<>();

  /**
   * Measures a scene.
   *
   * @param goals all that the masker must reach; there may be none
   * @param listener a recogniser of the talker's voice, to try as well
   * @param name the place, for the reports
   * @param note anything else that the reports should say
   */
  public Audit(
      Scene scene,
      List<Goal> goals,
      Optional<Listener> listener,
      Optional<String> name,
      Optional<String> note) {
    this(scene, goals, false, listener, Progress.silent(), name, note);
  }

  /**
   * The same with more choices.
   *
   * @param againstTwoMicrophones whether the goals must also hold for {@link TwoMicrophones}
   * @param progress told how the recogniser is getting on
   */
  @Internal
  public Audit(
      Scene scene,
      List<Goal> goals,
      boolean againstTwoMicrophones,
      Optional<Listener> listener,
      Progress progress,
      Optional<String> name,
      Optional<String> note) {
    this.scene = scene;
    this.goals = List.copyOf(goals);
    this.againstTwoMicrophones = againstTwoMicrophones;
    this.name = name;
    this.note = note;
    off = new WorstCase(scene.pickups.stream().map(Pickup::maskerOff).toList());
    on = new WorstCase(scene.pickups.stream().map(Pickup::maskerOn).toList());
    if (!on.hasLevelDifference() && goals.stream().anyMatch(goal -> goal.measure == Measure.SPC)) {
      throw new BadInputException(
          "the Speech Privacy Class needs a --test-signal and its --room-average; add them");
    } else if (againstTwoMicrophones && scene.twoMicrophones.isEmpty()) {
      throw new BadInputException(
          "--two-microphones needs recordings from two microphones; record each in stereo");
    }
    judged = againstTwoMicrophones ? scene.twoMicrophones.orElseThrow().left : on;
    Leak worst = on.worst(Measure.AI);
    shown = scene.pickups.get(on.leaks().indexOf(worst));
    speech = shown.speechLevels;
    masker = worst.noise.usual();
    background = shown.backgroundLevels;
    trained = listener.map(it -> TrainedScore.of(it, shown, progress));
  }

  /** Whether every goal is met. */
  public boolean passes() {
    return goals.stream().allMatch(judged::meets);
  }

  /** The report for a terminal. */
  public String text() {
    List<String> lines = new ArrayList<>();
    name.ifPresent(lines::add);
    note.ifPresent(lines::add);
    lines.addAll(List.of(scene.origin, ""));
    lines.addAll(TextTable.aligned(AuditTables.bands(this)));
    lines.add("");
    lines.addAll(TextTable.aligned(AuditTables.measures(this)));
    lines.add("");
    lines.addAll(findings());
    lines.add(DISCLAIMER);
    return String.join("\n", lines) + "\n";
  }

  /** The report for programs. */
  public String json() {
    return AuditJson.of(this);
  }

  /** The report as one web page that loads nothing. */
  public String html() {
    return AuditPage.of(this);
  }

  /** Each measure at the microphone where it is worst. */
  @Internal
  public Grade maskerOn() {
    return on.grade();
  }

  /** Empty unless the recordings are from two microphones or more. */
  @Internal
  public Optional<TwoMicrophones> twoMicrophones() {
    return scene.twoMicrophones;
  }

  @Internal
  public Margin margin(Goal goal) {
    return margins.computeIfAbsent(goal, judged::margin);
  }

  /** The result in sentences: the class, each goal and its margin, and what else matters. */
  @Internal
  public List<String> findings() {
    List<String> lines = new ArrayList<>();
    lines.add("With the masker on, %s.".formatted(maskerOn().privacyClass().meaning()));
    String against = againstTwoMicrophones ? ", against two microphones" : "";
    for (Goal goal : goals) {
      lines.add((judged.meets(goal) ? "PASS: " : "FAIL: ") + goal + against + ".");
      lines.add(margin(goal).sentence());
    }
    if (goals.isEmpty()) {
      lines.add("No goal was given, so the margin is for " + USUAL_GOAL + against + ".");
      lines.add(margin(USUAL_GOAL).sentence());
    }
    lines.addAll(gapFindings());
    if (scene.pickups.size() > 1) {
      lines.add(channelFinding());
    }
    lines.addAll(scene.remarks);
    scene.twoMicrophones.ifPresent(two -> lines.add(twoMicrophoneFinding(two)));
    trained.ifPresent(
        score ->
            lines.add(
                "The trained listener was tested on %d words, each one of %d."
                    .formatted(score.words(), score.vocabulary())));
    List<Integer> buried =
        IntStream.range(0, ThirdOctaves.COUNT)
            .filter(
                band ->
                    shown.maskerLevels.get(band) - background.get(band)
                        < Track.MIN_OVER_BACKGROUND_DB)
            .boxed()
            .toList();
    if (!buried.isEmpty()) {
      lines.add("The masker hardly rises over the background at " + Margin.named(buried) + ".");
    }
    return lines;
  }

  private List<String> gapFindings() {
    boolean several = scene.pickups.size() > 1;
    return scene.pickups.stream()
        .flatMap(
            pickup ->
                pickup.gaps.sentence().stream()
                    .map(text -> (several ? "Channel " + (pickup.channel + 1) + ": " : "") + text))
        .toList();
  }

  private String channelFinding() {
    String each =
        IntStream.range(0, scene.pickups.size())
            .mapToObj(
                at ->
                    "%s on channel %d"
                        .formatted(
                            AuditTables.privacyIndex(on.leaks().get(at).figure(Measure.AI)),
                            scene.pickups.get(at).channel + 1))
            .collect(Collectors.joining(", "));
    return "The Privacy Index is %s. Each measure is the worst channel's, and the bands are channel %d's."
        .formatted(each, shown.channel + 1);
  }

  private String twoMicrophoneFinding(TwoMicrophones two) {
    List<Goal> wanted = goals.isEmpty() ? List.of(USUAL_GOAL) : goals;
    String found =
        "With two microphones a listener cancels %.1f dB(A) of the masker, and %s."
            .formatted(two.maskerRemovedDb(), two.grade().privacyClass().meaning());
    if (wanted.stream().allMatch(two::meets)) {
      return found;
    } else if (two.maskerRemovedDb() > TwoMicrophones.ONE_SOURCE_DB) {
      return found + " That misses the goal: add a loudspeaker here, on a channel of its own.";
    }
    double marginDb =
        wanted.stream().mapToDouble(goal -> two.margin(goal).db()).min().orElseThrow();
    return found + " That misses the goal by %.1f dB.".formatted(-marginDb);
  }
}
