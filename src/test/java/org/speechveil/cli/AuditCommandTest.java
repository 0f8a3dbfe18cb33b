package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.audio.AudioFiles;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

/** {@code audit} and {@code calibrate}, on recordings. */
class AuditCommandTest {
  @TempDir static Path folder;

  private static Path speech;
  private static Path masker;
  private static Path background;

  @BeforeAll
  static void record() {
    speech = file("speech", talk(20));
    masker = file("masker", Signals.noise(2, 10, -20));
    background = file("background", Signals.noise(3, 6, -70));
  }

  @Test
  void aLoudMaskerPassesAndASoftOneFails() {
    Path soft = file("soft", Signals.noise(2, 10, -45));
    Call loud = audit(speech, masker, "--require", "normal", "--require", "estoi=0.2");
    Call weak = audit(speech, soft, "--require", "normal");

    assertThat(loud.status()).isZero();
    assertThat(loud.out()).contains("PASS: normal", "PASS: ESTOI at most 0.2", "certifies nothing");
    assertThat(weak.status()).isEqualTo(1);
    assertThat(weak.out()).contains("FAIL: normal");
  }

  @Test
  void neitherLongPausesNorAKnockImproveTheGrade() {
    float[] knocked = Signals.add(Signals.noise(2, 10, -35), 4.02, Signals.noise(4, 0.1, -15));
    Call plain = audit(speech, file("plain", Signals.noise(2, 10, -35)), "--json");
    Call padded = audit(file("padded", talk(90)), file("knocked", knocked), "--json");

    assertThat(last(padded, "articulationIndex"))
        .isCloseTo(last(plain, "articulationIndex"), within(0.01));
  }

  @Test
  void aTestSignalCarriesTheWallsLossToStandardSpeech() {
    Path source = file("source", Signals.noise(5, 6, -15));
    Path received = file("received", Signals.noise(6, 6, -40));
    Call call =
        Call.of(
            "audit",
            "--json",
            "--source",
            source,
            "--test-signal",
            received,
            "--masker",
            masker,
            "--background",
            background,
            "--masker-dba",
            45,
            "--effort",
            "Raised");

    // Raised speech is 66.5 dB(A) at one metre.
    assertThat(last(call, "speechDba")).isCloseTo(66.5 - 25, within(0.5));
    assertThat(last(call, "maskerDba")).isEqualTo(45);
  }

  @Test
  void aRoomAverageGivesTheSpeechPrivacyClass() {
    Object[] words = {
      "audit",
      "--json",
      "--source",
      file("near", Signals.noise(5, 6, -15)),
      "--test-signal",
      file("outside", Signals.noise(6, 6, -55)),
      "--masker",
      masker,
      "--background",
      background,
      "--masker-dba",
      45,
      "--require",
      "spc=65",
      "--room-average",
      file("room1", Signals.noise(7, 6, -17)),
      "--room-average",
      file("room2", Signals.noise(8, 6, -40))
    };
    Call call = Call.of(words);

    // The room averages −20 dBFS, 35 dB over outside; white noise of 45 dB(A) averages 28.9 dB.
    assertThat(last(call, "speechPrivacyClass")).isCloseTo(35 + 28.9, within(0.3));
    assertThat(last(call, "marginDb")).isCloseTo(-1.1, within(0.3));
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.out()).contains("\"sti\"", "\"snrUni32Db\"", "\"wordIntelligibility\"");
    refused(audit(speech, masker, "--require", "spc=75"), "needs a --test-signal and its --room");
    refused(audit(speech, masker, "--two-microphones"), "record each in stereo");
  }

  @Test
  void recordingsThatWouldFlatterTheRoomAreRefused() {
    float[] buried = Signals.add(Signals.noise(7, 20, -35), 0, talk(20));

    refused(audit(file("clipped", Signals.atLevel(talk(20), -8)), masker), "clipped.wav: clipped");
    refused(audit(speech, file("short", Signals.noise(2, 3, -20))), "short.wav: shorter than 5 s");
    refused(audit(file("buried", buried), masker), "buried.wav: too close to the background");
    refused(audit(speech, background), "background.wav: too close to the background");
    refused(audit(file("silent", new float[160_000]), masker), "silent.wav: silent");
    refused(audit(speech, file("long", new float[16_000 * 181])), "the limit of 180 s");
    refused(audit(masker, speech), "masker.wav: too close to the background");
    refused(audit(speech, masker, "--wall", "door"), "--speech does not go with --wall");
    refused(Call.of("audit"), "nothing to measure");
  }

  @Test
  void aMaskerThatStopsOrIsReallySpeechFailsAndItsGapsAreNamed() {
    float[] gated = Signals.add(Signals.noise(2, 10, -50), 0, Signals.noise(4, 6, -20));
    Call stopped = audit(speech, file("gated", gated), "--require", "normal");
    Call swapped = audit(masker, speech, "--background", background, "--require", "marginal");

    assertThat(stopped.out()).contains("FAIL: normal", "has 1 gap", "at 6.0 s: 40 %");
    assertThat(stopped.status()).isEqualTo(1);
    assertThat(swapped.out()).contains("FAIL: marginal", "gaps");
  }

  @Test
  void theReportIsNeverWrittenOverAnInput() throws IOException {
    Path config = Files.writeString(folder.resolve("kept.conf"), "mode = on\n");
    Path link = Files.createSymbolicLink(folder.resolve("link.html"), masker);
    long size = Files.size(speech);

    refused(audit(speech, masker, "--html", speech), "would destroy the input " + speech);
    refused(audit(speech, masker, "--html", link), "would destroy the input " + masker);
    refused(Call.of("audit", "--wall", "door", "--config", config, "--html", config), "destroy");
    assertThat(speech).hasSize(size);
  }

  @Test
  void namesAndNotesStayTextOnAPageThatLoadsNothing() throws IOException {
    Path page = folder.resolve("report.html");
    Call call =
        Call.of(
            "audit",
            "--wall",
            "glass",
            "--html",
            page,
            "--json",
            "--name",
            "</title><b>\"Зал\"",
            "--note",
            "<script>a&b</script>");

    assertThat(call.out()).contains("\"</title><b>\\\"Зал\\\"\"");
    assertThat(Files.readString(page))
        .contains("&lt;/title&gt;&lt;b&gt;\"Зал\"", "&lt;script&gt;a&amp;b", "data:image/png")
        .doesNotContain("<script", "<b>", "http:", "https:");
  }

  @Test
  void calibrateWritesOnlyWhenToldAndKeepsTheRestOfTheFile() throws IOException {
    String before = "# Board room\nmode = on\nmasker.level-dbfs = -30\n";
    Path config = Files.writeString(folder.resolve("room.conf"), before);

    Call shown = Call.of("calibrate", "--config", config, "--speech", speech, "--masker", masker);
    assertThat(shown.out()).contains("Proposed", "Nothing was written");
    assertThat(config).hasContent(before);

    Call.of("calibrate", "--config", config, "--speech", speech, "--masker", masker, "--write");
    assertThat(Files.readString(config))
        .contains("# Board room", "mode = on", "eq-db")
        .doesNotContain("= -30\n");
    refused(Call.of("calibrate", "--goal", "estoi=0.1"), "cannot aim at an ESTOI");
    refused(Call.of("calibrate", "--write"), "add --config FILE");
  }

  private static float[] talk(double seconds) {
    return Signals.add(
        Signals.noise(1, seconds, -70), 2, Signals.atLevel(Festvox.sentence(0), -38));
  }

  private static Path file(String name, float[] samples) {
    Path file = folder.resolve(name + ".wav");
    AudioFiles.write(file, samples);
    return file;
  }

  private static Call audit(Path speech, Path masker, Object... more) {
    Object[] words = {"audit", "--speech", speech, "--masker", masker};
    Object[] all = Arrays.copyOf(words, words.length + more.length);
    System.arraycopy(more, 0, all, words.length, more.length);
    return Call.of(all);
  }

  private static double last(Call call, String field) {
    Matcher value = Pattern.compile("(?s).*\"" + field + "\" : ([-\\d.]+)").matcher(call.out());
    assertThat(value.find()).as(call.err()).isTrue();
    return Double.parseDouble(value.group(1));
  }

  private static void refused(Call call, String reason) {
    assertThat(call.err()).contains(reason);
    assertThat(call.status()).isEqualTo(2);
    assertThat(call.out()).isEmpty();
  }
}
