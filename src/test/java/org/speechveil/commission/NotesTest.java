package org.speechveil.commission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.speechveil.io.BadInputException;

class NotesTest {
  private static final Path FILE = Path.of("notes.json");
  private static final String TEXT = NotesWriter.text(Surveys.fullNotes());

  @Test
  void everythingWrittenIsReadBack() {
    Notes notes = NotesReader.read(TEXT, FILE);
    assertThat(NotesWriter.text(notes)).isEqualTo(TEXT);
    assertThat(notes.assignments()).isEqualTo(Surveys.fullNotes().assignments());
    assertThat(notes.places.get(0).check()).hasSize(1);
    assertThat(notes.places.get(0).phone()).isPresent();
  }

  @Test
  void aNewerOrCutFileIsRefused() {
    assertThatThrownBy(() -> NotesReader.read(TEXT.replace("\"version\" : 1", "version: 2"), FILE))
        .hasMessageContaining("needs a newer release");
    assertThatThrownBy(() -> NotesReader.read(TEXT.substring(0, TEXT.length() / 2), FILE))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void goingBackDropsWhatNoLongerHolds() {
    Notes notes = Surveys.fullNotes();
    notes.goBackTo(Step.PLACES);
    assertThat(notes.after).isEmpty();
    assertThat(notes.places).singleElement().extracting(Place::check).isEqualTo(List.of());
    notes.goBackTo(Step.LOUDSPEAKERS);
    assertThat(notes.places).isEmpty();
  }

  @Test
  void aLaterCommissioningNamesWhatHasChanged() {
    Notes then = Surveys.fullNotes();
    Notes now = new Notes(then.date, then.goalText, -20, then.after.orElseThrow());
    now.loudspeakers.addAll(then.loudspeakers);
    RoomModel louderTest = new RoomModel(Surveys.SPECTRUM, -20, List.of("s1"), now.inRoom);

    now.put(Surveys.place("hall", -60, -44));
    assertThat(Changes.between(then, Surveys.model(1), now, louderTest).sentences())
        .containsExactly("Nothing has changed by 2 dB or more.");

    now.put(Surveys.place("hall", -55, -52));
    now.put(Surveys.place("yard", -60, -44));
    assertThat(Changes.between(then, Surveys.model(1), now, louderTest).sentences())
        .contains(
            "At \"hall\", the speech is 5 dB louder.",
            "At \"hall\", loudspeaker \"s1\" is 8 dB quieter.",
            "\"yard\" is a new place.")
        .anyMatch(it -> it.matches(".*the settings of that day had .*, and now have .* missing."));
  }
}
