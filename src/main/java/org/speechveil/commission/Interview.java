package org.speechveil.commission;

import java.io.PrintWriter;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import org.speechveil.Internal;
import org.speechveil.io.BadInputException;

/** Leads an installer through the {@link Step}s on a terminal, and saves the notes after each. */
@Internal
public final class Interview {
  private final Sitting sitting;
  private final Notes notes;
  private final Dialogue dialogue;
  private final Appliance appliance;
  private final CardSteps cards;
  private final RoomSteps room;
  private final PlaceSteps places;

  private Interview(Sitting sitting, Dialogue dialogue, int talkSeconds) {
    this.sitting = sitting;
    this.dialogue = dialogue;
    notes = sitting.notes();
    appliance = new Appliance(sitting, dialogue::say);
    cards = new CardSteps(sitting, dialogue);
    room = new RoomSteps(sitting, dialogue, talkSeconds);
    places = new PlaceSteps(sitting, dialogue, talkSeconds);
  }

  /**
   * Runs to the end, or until the input ends.
   *
   * @param talkSeconds how long each sample of talk is
   * @param log takes the questions; {@code out} takes the result
   * @return whether every place reaches the goal, and nothing else failed
   */
  public static boolean run(
      Brief brief, int talkSeconds, Reader in, PrintWriter out, PrintWriter log) {
    brief.requireWritable();
    Dialogue dialogue = new Dialogue(in, log);
    try {
      return new Interview(sitting(brief, dialogue), dialogue, talkSeconds).conduct(out);
    } catch (Dialogue.Stopped e) {
      return false;
    }
  }

  private static Sitting sitting(Brief brief, Dialogue dialogue) {
    Optional<Notes> unfinished = NotesFiles.read(NotesFiles.beside(brief.file()).unfinished());
    if (unfinished.isPresent()) {
      Notes notes = unfinished.get();
      dialogue.say("The commissioning begun on " + notes.date + " is unfinished.");
      List<Step> reached = Step.ALL.subList(0, notes.next.number());
      reached.forEach(step -> dialogue.show("  " + step.number() + "  " + step.title));
      int number =
          dialogue.askNumber(
              "Go on from which step (1 starts afresh)?", reached.size(), reached.size());
      if (number > 1) {
        requireSameTerms(brief, notes);
        notes.goBackTo(reached.get(number - 1));
        return new Sitting(brief, notes);
      }
    }
    Sitting sitting = Sitting.begin(brief, Optional.empty(), Optional.empty());
    Notes notes = sitting.notes();
    dialogue.say(
        ("This sets the room up for the goal \"%s\". It asks before it changes %s or the service, and"
                + " it stores no audio. Enter takes the answer in brackets. Ctrl-C stops; run it"
                + " again to go on.")
            .formatted(notes.goal(), brief.file()));
    notes.room = dialogue.ask("The room's name, for the report?", notes.room);
    notes.installer = dialogue.ask("Your name?", "");
    return sitting;
  }

  private static void requireSameTerms(Brief brief, Notes notes) {
    if (brief.goal().filter(goal -> !goal.equalsIgnoreCase(notes.goalText)).isPresent()
        || brief.testLevelDbfs().filter(dbfs -> dbfs != notes.testLevelDbfs).isPresent()) {
      throw new BadInputException(
          "it was begun with --goal %s and --test-level %s; keep those, or start afresh"
              .formatted(notes.goalText, notes.testLevelDbfs));
    }
  }

  private boolean conduct(PrintWriter out) {
    // Ctrl-C ends the process without unwinding, so the parting words need a hook.
    Thread parting = new Thread(this::sayUnfinished);
    Runtime.getRuntime().addShutdownHook(parting);
    boolean ended = false;
    try {
      for (Step step : Step.ALL) {
        if (step.compareTo(notes.next) >= 0 && !take(step)) {
          break;
        }
      }
      dialogue.show("");
      boolean good = sitting.finish(out);
      if (notes.next == Step.SERVICE && sitting.isWritten()) {
        sitting.keepAsFinished();
        if (notes.hasFault(Appliance.SUBJECT)) {
          // So that the service can be started later without measuring again.
          sitting.saveProgress();
        }
      }
      ended = true;
      return good;
    } finally {
      Runtime.getRuntime().removeShutdownHook(parting);
      if (!ended) {
        sayUnfinished();
      }
    }
  }

  /** Whether to go on to the next step. */
  private boolean take(Step step) {
    notes.next = step;
    sitting.saveProgress();
    dialogue.show("");
    dialogue.show("Step %d of %d: %s".formatted(step.number(), Step.ALL.size(), step.title));
    if (step.compareTo(Step.WRITE) < 0) {
      freeTheCards();
    }
    switch (step) {
      case CARDS -> cards.pickCards();
      case GAIN -> cards.setGain();
      case PANEL -> new PanelStep(sitting, dialogue).test();
      case LOUDSPEAKERS -> room.findLoudspeakers();
      case TALK -> room.measureTalk();
      case PLACES -> places.measurePlaces();
      case CHECK -> places.checkSettings();
      case WRITE -> {
        return write();
      }
      case SERVICE -> startService();
    }
    return true;
  }

  /** A running daemon holds the cards, and its masker would spoil every measurement. */
  private void freeTheCards() {
    while (appliance.runs()) {
      dialogue.say("The daemon is running. While it is stopped, the room is NOT protected.");
      if (!appliance.isService()) {
        dialogue.awaitEnter("Stop it.");
      } else if (!dialogue.confirm("Stop the service?", false)
          || dialogue.attempt(appliance::stopService).isEmpty()) {
        throw new Dialogue.Stopped();
      }
    }
  }

  private boolean write() {
    List<String> edits = sitting.edits();
    if (notes.after.isPresent() && edits.isEmpty()) {
      dialogue.say(sitting.brief().file() + " already has these settings.");
      return true;
    } else if (notes.after.isPresent()) {
      edits.forEach(dialogue::show);
      dialogue.say(sitting.outcome().sentence());
      if (dialogue.confirm("Write these to " + sitting.brief().file() + "?", false)) {
        sitting.write();
        return true;
      }
    }
    dialogue.say("Nothing was written. Run the command again to go on, or to go back a step.");
    if (!appliance.runs() && appliance.isService()) {
      dialogue.awaitEnter("Put the microphone back where it stays.");
      if (dialogue.confirm("Start the service, with its old settings and baseline?", true)) {
        dialogue.attempt(appliance::startService);
      }
    }
    if (!appliance.runs()) {
      dialogue.say("The daemon is not running, so the room is NOT protected.");
    }
    return false;
  }

  private void startService() {
    if (!sitting.isWritten() && !write()) {
      return;
    }
    dialogue.awaitEnter("Put the microphone back where it stays, at the gain of step 2.");
    if (!dialogue.confirm(appliance.startQuestion(), false)) {
      notes.note(new Finding(Appliance.SUBJECT, "not started, so the room is not protected", true));
      return;
    }
    Finding verdict;
    do {
      verdict = appliance.startAndVerify();
      dialogue.say("The verdict: " + verdict.result() + ".");
    } while (verdict.fault() && dialogue.confirm("Try again?", true));
    notes.note(verdict);
  }

  private void sayUnfinished() {
    dialogue.show("");
    dialogue.say(
        "Stopped in step %d. Run the same command again to go on.%s"
            .formatted(
                notes.next.number(),
                appliance.wasStopped()
                    ? " The room is NOT protected until `sudo systemctl start speechveil`."
                    : ""));
  }
}
