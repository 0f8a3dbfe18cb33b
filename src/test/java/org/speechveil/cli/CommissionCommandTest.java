package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Goal;
import org.speechveil.audit.Take;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.io.AtomicFiles;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.TalkMeter;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.Configuration;
import org.speechveil.testing.Signals;

/** {@code commission} from recordings of a simulated room, judged by {@code audit}. */
class CommissionCommandTest {
  private static final String OURS = "# Ours.\nmasker {\n  level-dbfs = -30 # Too soft?\n}\n";

  @TempDir static Path folder;
  private static LeakyRoom room;
  private static Path answers;
  private static Path config;
  private static Call first;
  private static Configuration written;
  private static float[][] tuned;

  @BeforeAll
  static void commissionTheRoom() {
    room = new LeakyRoom(folder);
    answers = room.survey();
    config = folder.resolve("room.conf");
    AtomicFiles.write(config, OURS);
    first = commission(answers, config, "first.html", "--write");
    assertThat(first.status()).as(first.out() + first.err()).isZero();
    written = new ConfigSource(Optional.of(config), List.of()).load();
    tuned = room.play(written.masker(), LeakyRoom.LOUDSPEAKERS, written.engine().levelDbfs());
  }

  @Test
  void everyPlaceThenAuditsConfidential() {
    for (int spot = 1; spot <= LeakyRoom.PLACES.size(); spot++) {
      Path masker = room.record("tuned" + spot, room.heard(tuned, spot));
      Call audit =
          Call.of(
              "audit",
              "--speech=" + folder.resolve("talk" + spot + ".wav"),
              "--background=" + folder.resolve("quiet" + spot + ".wav"),
              "--masker=" + masker,
              "--require=confidential");
      assertThat(audit.status()).as(audit.out() + audit.err()).isZero();
    }
  }

  /** The shared level gets no safety margin, though the commissioned settings keep theirs. */
  @Test
  void theRoomIsFourDecibelsQuieterThanOneSharedLevelNeeds() {
    float[][] shared = room.play(MaskerSettings.DEFAULT, LeakyRoom.LOUDSPEAKERS, -20);
    double neededDb = Double.NEGATIVE_INFINITY;
    for (int spot = 1; spot <= LeakyRoom.PLACES.size(); spot++) {
      BandLevels quiet = Take.read(folder.resolve("quiet" + spot + ".wav")).backgroundLevels();
      BandLevels speech = Take.read(folder.resolve("talk" + spot + ".wav")).speechLevels(quiet);
      BandLevels masker = Take.of("shared", room.heard(shared, spot)).maskerLevels(quiet);
      neededDb = Math.max(neededDb, -Goal.parse("confidential").marginDb(speech, masker));
    }
    double sharedDba = BandLevels.measure(room.heard(shared, 0)).totalA() + neededDb;
    double savedDba = sharedDba - BandLevels.measure(room.heard(tuned, 0)).totalA();
    System.out.printf("Commissioning saves %.1f dB(A) over one shared level.%n", savedDba);
    assertThat(savedDba).isGreaterThanOrEqualTo(4);
  }

  @Test
  void theFileKeepsItsCommentsAndGainsTheNames() {
    assertThat(config).content().contains("# Ours.\n", " # Too soft?\n");
    assertThat(written.audio().loudspeakers()).isEqualTo(4);
    assertThat(written.masker().loudspeaker(2).name()).isEqualTo("partition");
  }

  @Test
  void otherTalkAsLoudStaysUnderTheLimitAndRaisedTalkPassesIt() {
    assertThat(written.engine().follow().normalDbfs()).isCloseTo(-25, within(1.5));
    assertThat(greatestExcessDb(0)).isZero();
    assertThat(greatestExcessDb(6)).isPositive();
  }

  @Test
  void aRepeatWritesTheSameAndTakesTheChecks() throws IOException {
    room.record("check", room.heard(tuned, 1));
    float[][] weak = room.play(written.masker(), 4, written.engine().levelDbfs() - 6);
    room.record("weak", room.heard(weak, 2));
    String before = Files.readString(config);
    Path again =
        edited(
            "name = corridor,",
            "name = corridor, check = check.wav,",
            "name = yard,",
            "name = yard, check = weak.wav,");

    Call call = commission(again, config, "again.html", "--write");
    assertThat(config).hasContent(before);
    assertThat(call.out())
        .containsPattern("corridor .* to spare +measured")
        .containsPattern("yard .* missing +measured")
        .contains("NOT reached at: yard", "Nothing has changed");
    assertThat(call.status()).isOne();
  }

  @Test
  void aLaterRunShowsAWornSealAndAPhonesLeakAndWritesNothingUnasked() throws IOException {
    room.record("worn", LeakyRoom.through(Signals.atLevel(LeakyRoom.talk(0), -21), 1, -1));
    room.recordStereo("phone-talk", LeakyRoom.talk(0), 3);
    room.recordStereo("phone-masker", room.play(MaskerSettings.DEFAULT, 1, -30)[0], -4);
    String phone = "phone { speech = phone-talk.wav, masker = phone-masker.wav }";
    Path later = edited("talk1.wav", "worn.wav", "name = yard,", "name = yard, " + phone + ",");
    String before = Files.readString(config);

    Call call = commission(later, config, "later.html");
    assertThat(call.out().replace('\n', ' '))
        .contains("What has changed since", "\"corridor\", the speech is 5 dB louder")
        .containsPattern("At \"yard\" a listener with a phone cancels \\d\\d dB")
        .contains("Fit a second loudspeaker there", "can cancel at: corridor, office.")
        .contains("except against a listener with a phone", "Nothing was written")
        .doesNotContain("needs another loudspeaker");
    assertThat(config).hasContent(before);
    assertThat(folder.resolve("later.html"))
        .content()
        .contains("Proposed, not in force")
        .doesNotContain("class=\"good\"");
  }

  @Test
  void theReportHoldsUpInABrowser() {
    Browser page = Browser.open(folder.resolve("first.html"), folder);
    assertThat(page.text("h1")).containsExactly("Commissioning report: Board room <b>&");
    assertThat(page.text("section.good h2"))
        .containsExactly("Every place reaches the goal (confidential)");
    assertThat(page.text("article h3")).isEqualTo(LeakyRoom.PLACES);
    assertThat(page.text("th")).contains("Masker off", "Before", "After");
    assertThat(page.drawnImages()).isEqualTo(1 + LeakyRoom.PLACES.size());
    assertThat(page.fitsItsWindow()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          version = 1    | version = 2      | :1: version must be 1
          version = 1    | ''               | version is missing
          room =         | rom =            | :2: rom is not a key here
          window, part   | door, part       | the name "door" is used twice
          name = yard    | name = Corridor  | :7: name is wrong
          ', test13.wav' | ''               | :6: loudspeakers must have 4 recordings
          test13.wav     | test12.wav       | names a file twice
          talk1.wav      | absent.wav       | absent.wav
          talk1.wav      | quiet1.wav       | too close to the background
          """)
  void aWrongAnswerIsNamedAndNothingIsWritten(String from, String to, String problem)
      throws IOException {
    Path fresh = folder.resolve("fresh.conf");
    Call call = commission(edited(from, to), fresh, "wrong.html", "--write");
    assertThat(call.status()).isEqualTo(2);
    assertThat(call.err()).contains(problem);
    assertThat(fresh).doesNotExist();
  }

  @Test
  void theReportNeverReplacesAnInput() {
    for (String input : List.of("talk2.wav", "answers.conf", "room.conf")) {
      assertThat(commission(answers, config, input).err()).contains("would destroy the input");
    }
  }

  private static Call commission(Path from, Path file, String report, String... more) {
    List<Object> words =
        new ArrayList<>(List.of("commission", "--answers", from, "--config", file));
    words.addAll(List.of("--report", folder.resolve(report)));
    words.add("--set=state.directory=" + folder.resolve("state"));
    words.addAll(List.of(more));
    return Call.of(words.toArray());
  }

  /** A copy of the answers, with each text of a pair replaced by the other. */
  private static Path edited(String... pairs) throws IOException {
    String text = Files.readString(answers);
    for (int index = 0; index < pairs.length; index += 2) {
      text = text.replace(pairs[index], pairs[index + 1]);
    }
    return Files.writeString(Files.createTempFile(folder, "answers", ".conf"), text);
  }

  /** Over sentences that commissioning has not heard. */
  private static double greatestExcessDb(double louderDb) {
    TalkMeter meter = new TalkMeter(written.engine().follow());
    double greatest = 0;
    for (int sentence = 2; sentence < 12; sentence += 2) {
      float[] talk = LeakyRoom.through(LeakyRoom.talk(sentence), 0, -1);
      for (int at = 0; at + Frames.SIZE <= talk.length; at += Frames.SIZE) {
        double dbfs = Levels.dbfs(Arrays.copyOfRange(talk, at, at + Frames.SIZE));
        meter.accept(dbfs > -55, dbfs + louderDb, 0);
        greatest = Math.max(greatest, meter.excessDb());
      }
    }
    return greatest;
  }
}
