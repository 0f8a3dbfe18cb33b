package org.speechveil.commission;

import java.nio.file.Path;
import org.speechveil.io.BadInputException;

/** Damaged notes are either refused, or can be written and read again. */
public final class NotesFuzz {
  private static final Path FILE = Path.of("notes.json");
  private static final String VALID = NotesWriter.text(Surveys.fullNotes());

  private NotesFuzz() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Notes notes;
    try {
      notes = NotesReader.read(AnswersFuzz.spliced(VALID, input), FILE);
    } catch (BadInputException refusal) {
      return;
    }
    NotesReader.read(NotesWriter.text(notes), FILE);
  }
}
