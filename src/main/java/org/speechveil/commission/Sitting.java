package org.speechveil.commission;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.speechveil.audit.BandLevels;
import org.speechveil.io.AtomicFiles;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.Configuration;
import org.speechveil.service.RunningState;

/**
 * One commissioning, from its {@link Notes} to the configuration and the report. An {@link
 * Interview} fills the notes live, and {@link FromRecordings} from files. A {@link Proposal} then
 * gives the settings, and an {@link Outcome} says what they achieve.
 */
final class Sitting {
  private final Brief brief;
  private final Notes notes;
  private final NotesFiles files;
  private final Optional<Notes> earlier;
  private final TestSound testSound;
  private final BandLevels spectrum;

  /** The places that {@link #proposal} was last solved for, since that takes seconds. */
  private List<List<Ear>> solvedFor = List.of();

  private @Nullable Proposal proposal;

  Sitting(Brief brief, Notes notes) {
    this.brief = brief;
    this.notes = notes;
    files = NotesFiles.beside(brief.file());
    earlier = NotesFiles.read(files.finished());
    testSound = new TestSound(brief.source().load().masker(), notes.testLevelDbfs);
    spectrum = testSound.spectrum();
  }

  /** A new one. The goal is the last commissioning's unless another is asked for. */
  static Sitting begin(Brief brief, Optional<String> goal, Optional<Double> testLevelDbfs) {
    Configuration config = brief.source().load();
    Optional<Notes> earlier = NotesFiles.read(NotesFiles.beside(brief.file()).finished());
    Notes notes =
        new Notes(
            LocalDate.now(ZoneId.systemDefault()),
            brief
                .goal()
                .or(() -> goal)
                .or(() -> earlier.map(it -> it.goalText))
                .orElse("confidential"),
            brief.testLevelDbfs().or(() -> testLevelDbfs).orElse(TestSound.USUAL_LEVEL_DBFS),
            RoomTuning.of(config, RunningState.levelDbfs(config)));
    earlier.ifPresent(then -> notes.room = then.room);
    return new Sitting(brief, notes);
  }

  Brief brief() {
    return brief;
  }

  Notes notes() {
    return notes;
  }

  /** The last commissioning whose settings were written. */
  Optional<Notes> earlier() {
    return earlier;
  }

  TestSound testSound() {
    return testSound;
  }

  /** The configuration with the cards and the panel chosen so far. */
  Configuration config() {
    return source().load();
  }

  ConfigSource source() {
    return brief.source().with(notes.chosenAssignments());
  }

  /** The command line's overrides, less those that would hide a setting just written. */
  List<String> overridesLeft() {
    List<String> written = notes.assignments().stream().map(Sitting::key).toList();
    return brief.overrides().stream().filter(it -> !written.contains(key(it))).toList();
  }

  Proposal proposal() {
    List<List<Ear>> ears = notes.places.stream().map(Place::ears).toList();
    if (proposal == null || !ears.equals(solvedFor)) {
      proposal = Proposal.of(model(notes), notes.goal(), notes.places);
      solvedFor = ears;
    }
    return proposal;
  }

  /** What writing would change in the file, a setting to a line. */
  List<String> edits() {
    List<String> now = brief.saved().show();
    List<String> lines = new ArrayList<>();
    for (String line : brief.saved().with(notes.assignments()).show()) {
      if (!now.contains(line)) {
        String old = now.stream().filter(it -> key(it).equals(key(line))).findFirst().orElseThrow();
        String was = key(line).endsWith("eq-db") ? "" : "   # was" + old.split("=", 2)[1];
        lines.add("  " + line + was);
      }
    }
    return lines;
  }

  /** Writes the settings that differ from the file's. Those that agree are left as they stand. */
  void write() {
    brief.requireWritable();
    List<String> keys = edits().stream().map(Sitting::key).toList();
    if (!keys.isEmpty()) {
      ConfigSource.save(
          brief.file(), notes.assignments().stream().filter(it -> keys.contains(key(it))).toList());
    }
  }

  /** Whether the file holds the new settings. */
  boolean isWritten() {
    return notes.after.isPresent() && edits().isEmpty();
  }

  void saveProgress() {
    files.saveUnfinished(notes);
  }

  Outcome outcome() {
    return new Outcome(notes, model(notes), proposal(), before());
  }

  /**
   * Writes the report and prints its summary.
   *
   * @return whether every place reaches the goal, and no test found a fault
   */
  boolean finish(PrintWriter out) {
    noteLevelInForce();
    Outcome outcome = outcome();
    Optional<Changes> changes =
        earlier.map(then -> Changes.between(then, model(then), notes, model(notes)));
    AtomicFiles.write(brief.report(), ReportPage.of(outcome, changes, isWritten()));
    outcome.lines().forEach(out::println);
    changes.ifPresent(
        it -> {
          out.println();
          out.println(it.heading() + ":");
          it.sentences().forEach(sentence -> out.println(Dialogue.wrapped("- " + sentence)));
        });
    out.println();
    out.println("The report is in " + brief.report());
    out.flush();
    return outcome.isGood();
  }

  /** Makes these the notes that later commissionings are compared with. */
  void keepAsFinished() {
    notes.next = Step.SERVICE;
    files.saveFinished(notes);
  }

  /** A run that only adds checks to the last one still shows the room as that one found it. */
  private RoomTuning before() {
    return earlier
        .filter(then -> then.after.equals(notes.after))
        .filter(then -> notes.after.equals(Optional.of(notes.before)))
        .map(then -> then.before)
        .orElse(notes.before);
  }

  /** A level chosen at a panel outlives a rewritten file whose level has stayed the same. */
  private void noteLevelInForce() {
    if (isWritten()) {
      double wantedDbfs = notes.after.orElseThrow().levelDbfs();
      Configuration config = brief.saved().with(overridesLeft()).load();
      double levelDbfs = RunningState.levelDbfs(config);
      if (levelDbfs < wantedDbfs) {
        notes.note(
            new Finding(
                "Level in force",
                "%.1f dBFS, not the %.1f written; run `speechveil reload` and `speechveil level %.1f`"
                    .formatted(levelDbfs, wantedDbfs, wantedDbfs),
                true));
      }
    }
  }

  private static String key(String assignment) {
    return assignment.split("=", 2)[0].strip();
  }

  private RoomModel model(Notes of) {
    return new RoomModel(spectrum, of.testLevelDbfs, List.copyOf(of.loudspeakers), of.inRoom);
  }
}
