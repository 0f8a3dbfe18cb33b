package org.speechveil.voice;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.language.LanguagePack;

/** Measures Mandarin's tones in the output of some bases: {@code deploy/bench tones BASE...}. */
public final class TonesBench {
  private static final int WORDS = 400;
  private static final int TIMED_FRAMES = 30_000;

  private TonesBench() {}

  public static void main(String[] args) throws IOException {
    Path pack = Path.of(System.getProperty("speechveil.home"), "target", "tones-pack");
    for (String name : args) {
      UnitBase base = UnitBase.load(UnitBase.locate(name));
      List<SpokenTones.Heard> heard = SpokenTones.of(base, WORDS, pack);
      long right = heard.stream().filter(SpokenTones.Heard::isRight).count();
      System.out.printf(
          "%s: %d of %d syllables have their tone's shape; %d have no pitch at some place%n",
          name, right, heard.size(), heard.stream().filter(each -> !each.isTracked()).count());
      for (int tone = 1; tone <= 4; tone++) {
        System.out.printf(
            "  tone %d: %+.1f %+.1f %+.1f semitones%n",
            tone,
            SpokenTones.median(heard, tone, 0),
            SpokenTones.median(heard, tone, 1),
            SpokenTones.median(heard, tone, 2));
      }
      double tonal = microsPerFrame(base, "zh");
      double plain = microsPerFrame(base, "pl");
      System.out.printf(
          "  CPU a frame: %.1f µs, %.1f times that of Polish%n", tonal, tonal / plain);
    }
  }

  /** The second of two runs, once the code is compiled. */
  private static double microsPerFrame(UnitBase base, String code) {
    Voice voice =
        new Voice(base, LanguagePack.load(code), VoiceStyle.NATURAL, CryptoRandom.fromSeed(1));
    float[] frame = new float[Frames.SIZE];
    long start = 0;
    for (int i = 0; i < 2 * TIMED_FRAMES; i++) {
      start = i == TIMED_FRAMES ? cpuNanos() : start;
      voice.next(frame);
    }
    return (cpuNanos() - start) / 1000.0 / TIMED_FRAMES;
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
