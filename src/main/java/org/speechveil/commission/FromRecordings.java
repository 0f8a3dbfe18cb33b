package org.speechveil.commission;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.speechveil.Internal;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audit.Take;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.io.TextFiles;

/** Commissions a room from recordings and an answers file. It asks nothing and opens no card. */
@Internal
public final class FromRecordings {
  private static final int MAX_BYTES = 256 << 10;

  private FromRecordings() {}

  /**
   * Solves and reports.
   *
   * @param write whether to change the configuration
   * @param start whether then to start the daemon and have it learn the baseline
   * @return whether every place reaches the goal, and nothing else failed
   */
  public static boolean run(
      Brief brief, Path file, boolean write, boolean start, PrintWriter out, PrintWriter log) {
    Answers answers = Answers.parse(TextFiles.read(file, MAX_BYTES), file);
    List<Path> inputs = new ArrayList<>(answers.files());
    inputs.add(file);
    OverwriteGuard.check(brief.report(), inputs);
    OverwriteGuard.check(brief.file(), inputs);

    if (write) {
      brief.requireWritable();
    }
    Sitting sitting = Sitting.begin(brief, answers.goal(), answers.testLevelDbfs());
    Notes notes = sitting.notes();
    measure(answers, notes, log);
    notes.retune(sitting.proposal().tuning());
    addChecks(answers, sitting);
    List<String> edits = sitting.edits();
    if (write && notes.after.isPresent()) {
      sitting.write();
      if (start) {
        Appliance appliance = new Appliance(sitting, line -> log.println(Dialogue.wrapped(line)));
        notes.note(appliance.startAndVerify());
      }
    }
    boolean good = sitting.finish(out);
    if (write && notes.after.isPresent()) {
      sitting.keepAsFinished();
    }
    if (!edits.isEmpty() && notes.after.isPresent()) {
      out.println();
      out.println(
          write
              ? "Written to " + brief.file() + ":"
              : "Nothing was written. --write makes these changes in " + brief.file() + ":");
      edits.forEach(out::println);
      if (write && !start) {
        out.println("Restart the daemon, and then run `speechveil baseline learn`.");
      }
    }
    return good;
  }

  private static void measure(Answers answers, Notes notes, PrintWriter log) {
    notes.room = answers.room().isEmpty() ? notes.room : answers.room();
    notes.installer = answers.installer();
    notes.chosen.putAll(answers.chosen());
    notes.chosen.put("audio.loudspeakers", String.valueOf(answers.loudspeakers().size()));
    notes.loudspeakers.addAll(answers.loudspeakers());
    notes.note(new Finding("Switch, lamps and fire alarm", "not tested from recordings", false));
    notes.inRoom = answers.inRoom().map(FromRecordings::inRoom);
    notes.talk = answers.talk().map(FromRecordings::talk);
    for (Answers.AtPlace place : answers.places()) {
      log.println("Measuring " + place.name());
      Take speech = Take.read(place.speech());
      SpotMeter meter =
          place
              .background()
              .map(background -> SpotMeter.overBackground(Take.read(background)))
              .orElseGet(() -> SpotMeter.overPausesIn(speech));
      place.loudspeakers().forEach(sound -> meter.addLoudspeaker(sound.map(Take::read)));
      notes.put(meter.place(place.name(), speech, place.speechTooLoudDb()));
    }
  }

  /** A check counts only if it can have been recorded with the settings now proposed. */
  private static void addChecks(Answers answers, Sitting sitting) {
    Notes notes = sitting.notes();
    boolean inForce = notes.after.equals(Optional.of(notes.before));
    for (Answers.AtPlace answer : answers.places()) {
      Place place = notes.place(answer.name()).orElseThrow();
      if (answer.check().isPresent() && inForce) {
        place = SpotMeter.checked(place, Take.read(answer.check().get()));
      } else if (answer.check().isPresent()) {
        String why = "not used, because the new settings were not in force when it was recorded";
        notes.note(new Finding("The check at " + place.name(), why, false));
      }
      if (answer.phone().isPresent()) {
        Answers.Phone phone = answer.phone().get();
        place = place.withPhone(PhoneTest.of(phone.speech(), phone.masker()));
      }
      notes.put(place);
    }
  }

  private static Responses inRoom(Answers.AtMicrophone files) {
    SpotMeter meter = SpotMeter.overBackground(Take.read(files.background()));
    files.loudspeakers().forEach(sound -> meter.addLoudspeaker(sound.map(Take::read)));
    return meter.responses(0);
  }

  private static TalkLevel talk(Path file) {
    return TalkLevel.of(Take.read(file).name(), AudioFiles.read(file));
  }
}
