package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audio.Label;
import org.speechveil.audio.LabelFiles;
import org.speechveil.dsp.Levels;
import org.speechveil.dsp.Resampler;
import org.speechveil.enrol.Likeness;
import org.speechveil.enrol.Readings;
import org.speechveil.language.LanguagePack;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;
import org.speechveil.testing.Voices;
import org.speechveil.voice.UnitBase;
import org.speechveil.voice.VoiceStyle;

class VoiceCommandsTest {
  private static final int SENTENCES = 7;
  private static final float[] READING = Readings.samples(SENTENCES);

  @TempDir private Path folder;

  private Path wav(String name, float[] samples) {
    AudioFiles.write(folder.resolve(name), samples);
    return folder.resolve(name);
  }

  private Call enrol(Object... words) {
    List<Object> call =
        new ArrayList<>(List.of("enrol", "--out", folder.resolve("base"), "--language", "ru"));
    call.addAll(List.of(words));
    return Call.of(call.toArray());
  }

  private UnitBase assertSoundsLike(Call call, float[] announcer) {
    assertThat(call.status()).as(call.err()).isZero();
    UnitBase base = UnitBase.load(folder.resolve("base"));
    Likeness likeness = Likeness.of(base, announcer);
    assertThat(likeness.voiceHz()).isCloseTo(likeness.announcerHz(), withinPercentage(10));
    assertThat(likeness.spectrumDb()).isLessThan(4);
    return base;
  }

  @Test
  void aReferenceReadingEnrolsAnotherVoice() throws IOException {
    float[] higher = Resampler.convert(READING, 18_000, 16_000);
    Path labels =
        Files.writeString(folder.resolve("l"), LabelFiles.audacity(Readings.labels(SENTENCES)));
    assertSoundsLike(
        enrol("--reference", wav("r.wav", READING), "--labels", labels, wav("a.wav", higher)),
        higher);
  }

  @Test
  void aSkippedOrMisreadSentenceIsNamedAndLeftOut() throws IOException {
    List<String> text = new ArrayList<>(Readings.text(SENTENCES));
    text.set(2, "Бабушка испекла пирог с вишней и позвала всех соседей пить чай.");
    text.add(5, "Густой туман лёг на гавань, и корабли один за другим бросили якорь.");
    Call call = enrol("--text", Files.write(folder.resolve("t"), text), wav("a.wav", READING));
    assertSoundsLike(call, READING);
    assertThat(call.err().lines().filter(line -> line.startsWith("left out")))
        .containsExactly(
            "left out sentence 3, skipped or misread: " + text.get(2),
            "left out sentence 6, skipped or misread: " + text.get(5));
  }

  @Test
  void speechWithNoTextBecomesShortSyllables() {
    UnitBase base = assertSoundsLike(enrol(wav("a.wav", READING)), READING);
    assertThat(base.units()).allMatch(unit -> unit.length() < Signals.samples(0.3));
    float[] tones = Voices.speak(base, LanguagePack.load("zh"), VoiceStyle.NATURAL, 10);
    assertThat(Levels.dbfs(tones)).isBetween(-32.0, -23.0);
  }

  @Test
  void anUnfitRecordingIsRefusedWithTheReason() {
    float[] speech = Signals.atLevel(Festvox.sentence(0), -25);
    assertRefused(new float[160_000], "silent");
    assertRefused(Signals.atLevel(speech, -3), "clipped");
    assertRefused(Signals.add(Signals.noise(1, 16, -32), 0, speech), "too noisy");
    assertRefused(speech, "too short");
  }

  private void assertRefused(float[] samples, String reason) {
    Call call = enrol(wav("a.wav", samples));
    assertThat(call.status()).isEqualTo(2);
    assertThat(call.err()).contains(reason);
    assertThat(folder.resolve("base")).doesNotExist();
  }

  @Test
  void freeEndsFindAReadingInsideALongerOne() throws IOException {
    Path reference = Festvox.waves().get(1);
    Call call =
        Call.of(
            "align",
            "--reference",
            reference,
            "--labels",
            Festvox.labels(reference),
            "--free-ends",
            "--textgrid",
            wav("a.wav", Readings.samples(3)));
    List<Label> moved = LabelFiles.read(Files.writeString(folder.resolve("g"), call.out()));
    List<Label> labels = LabelFiles.read(Festvox.labels(reference));
    double offset = Festvox.sentence(0).length / 16_000.0;
    assertThat(moved).hasSameSizeAs(labels);
    for (int i = 1; i < labels.size() - 2; i++) {
      assertThat(moved.get(i).end()).isCloseTo(offset + labels.get(i).end(), within(0.01));
    }
  }

  @Test
  void baseInfoShowsCoverageAndCorrection() {
    Call call = Call.of("base", "info", "kk-synthetic", "--plot", folder.resolve("l.png"));
    assertThat(call.out()).contains("synthetic", "80 of 80", "missing", "L_BCR", "####");
    assertThat(folder.resolve("l.png")).isNotEmptyFile();
  }

  @Test
  void aSeedRepeatsTextAndSoundAndNoSeedDoesNot() {
    String text = Call.of("text", "--language", "kk", "--words", 40, "--seed", 1).out();
    assertThat(text.strip().split("\\s+")).hasSize(40);
    assertThat(Call.of("text", "--language", "kk", "--words", 40, "--seed", 1).out())
        .isEqualTo(text);
    assertThat(Call.of("text", "--language", "kk", "--words", 40).out()).isNotEqualTo(text);
    Call.of("synth", "--seed", 1, "--seconds", 1, folder.resolve("a.wav"));
    Call.of("synth", "--seed", 1, "--seconds", 1, folder.resolve("b.wav"));
    assertThat(folder.resolve("a.wav")).hasSameBinaryContentAs(folder.resolve("b.wav"));
  }
}
