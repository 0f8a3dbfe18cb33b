package org.speechveil.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.io.BadInputException;

class LabelFilesTest {
  private static final Path FILE = Path.of("a.lab");
  private static final List<Label> LABELS =
      List.of(new Label(0, 0.25, "д"), new Label(0.25, 1.5, "а"));
  private static final String SHORT_GRID =
      """
      File type = "ooTextFile"
      Object class = "TextGrid"
      -0 2 <exists> 2
      "IntervalTier" "words" 0 2 1  0 1.5 "да"
      "IntervalTier" "phones" 0 2 3  0 0,25 "д"  0,25 1,5 "а"  1,5 2 ""
      """;

  @Test
  void everyFormatInEveryEncodingGivesTheSameLabels(@TempDir Path folder) throws IOException {
    for (String text :
        List.of(
            "separator ;\nnfields 1\n#\n0.25 125 д\n1.5 125 а\n",
            "0 2500000 д -31.5 да\n2500000 15000000 а -20.1\n",
            "0,0\t0,25\tд\n\\\t100,0\t900,0\n\n0,25\t1,5\tа",
            SHORT_GRID,
            LabelFiles.textGrid("phones", 2, LABELS))) {
      for (String charset : List.of("UTF-8", "UTF-16", "windows-1251")) {
        Path file = folder.resolve("labels");
        Files.writeString(file, text.replace("\n", "\r\n"), Charset.forName(charset));
        assertThat(LabelFiles.read(file)).as("%s in %s", text, charset).isEqualTo(LABELS);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    // TIMIT's samples, in a short sentence and in a long one, with no recording to go by.
    "16000, 3, 0, 0",
    "16000, 7, 0, 0",
    "10000000, 3, 0, 0",
    "1, 600, 0, 0",
    // The recording's own rate; TIMIT's after the sound was converted; milliseconds; seconds.
    "44100, 3, 3.1, 44100",
    "16000, 3, 3.1, 48000",
    "1000, 3, 3.1, 16000",
    "10000000, 3, 60, 16000",
    "1, 30000, 30000, 16000"
  })
  void theUnitOfWholeNumbersIsFound(
      long unitsPerSecond, int seconds, double recordingSeconds, int rateHz, @TempDir Path folder)
      throws IOException {
    StringBuilder rows = new StringBuilder();
    long step = unitsPerSecond * seconds / 20;
    for (int i = 0; i < 20; i++) {
      rows.append(i * step + " " + (i + 1) * step + " a\n");
    }
    Path file = Files.writeString(folder.resolve("labels"), rows);
    List<Label> labels =
        rateHz == 0 ? LabelFiles.read(file) : LabelFiles.read(file, null, recordingSeconds, rateHz);
    assertThat(labels.get(19).end()).isEqualTo(seconds);
  }

  @Test
  void aTierIsChosenByNameOrNumber() {
    assertThat(LabelFiles.parse(SHORT_GRID, FILE, "words"))
        .containsExactly(new Label(0, 1.5, "да"))
        .isEqualTo(LabelFiles.parse(SHORT_GRID, FILE, "1"));
    assertThatThrownBy(() -> LabelFiles.parse(SHORT_GRID, FILE, "tones"))
        .hasMessageContaining("the tiers are words, phones");
  }

  @Test
  void nucleiMakeAPointTier() {
    List<Label> nuclei = List.of(new Label(0.5, 0.5, "n"), new Label(0.75, 0.75, "n"));
    String grid = LabelFiles.textGrid("nuclei", 1, nuclei);
    assertThat(grid).contains("TextTier").doesNotContain("IntervalTier");
    assertThat(LabelFiles.parse(grid, FILE, null)).isEqualTo(nuclei);
  }

  @Test
  void aFaultIsNamedWithItsLine() {
    assertThatThrownBy(() -> LabelFiles.parse("0\t1\ta\n2\t1.5\tb", FILE, null))
        .hasMessageStartingWith("a.lab:2: the label ends at 1.5");
    assertThatThrownBy(() -> LabelFiles.parse(SHORT_GRID.substring(0, 120), FILE, null))
        .hasMessageContaining("a.lab:5");
    assertThatThrownBy(() -> LabelFiles.parse("0.5\t1\ta\n".repeat(250_001), FILE, null))
        .hasMessageContaining("limit of 250000 labels");
  }

  @Property(seed = "1", tries = 200)
  void anyTextSurvivesATextGrid(
      @ForAll @Size(min = 1, max = 5)
          List<@Chars({'"', 'ә', '!', '[', '=', '1', '\n', ' '}) @StringLength(max = 8) String>
              texts) {
    List<Label> labels = new ArrayList<>();
    texts.forEach(text -> labels.add(new Label(labels.size(), labels.size() + 1, "x" + text)));
    assertThat(LabelFiles.parse(LabelFiles.textGrid("t", 9, labels), FILE, null)).isEqualTo(labels);
  }

  @Property(seed = "2", tries = 300)
  void aDamagedFileIsReadInOrderOrRefused(
      @ForAll int place, @ForAll @StringLength(max = 3) String junk) {
    int at = Math.floorMod(place, SHORT_GRID.length());
    try {
      assertThat(
              LabelFiles.parse(
                  SHORT_GRID.substring(0, at) + junk + SHORT_GRID.substring(at + 1), FILE, null))
          .allMatch(label -> 0 <= label.start() && label.start() <= label.end());
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("a.lab");
    }
  }
}
