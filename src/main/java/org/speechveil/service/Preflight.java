package org.speechveil.service;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.audio.CardSettings;
import org.speechveil.audio.SoundCard;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.Masker;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.voice.UnitBase;

/** Finds what the settings name, the unit bases and the cards, and blames the key if it cannot. */
public final class Preflight {
  private static final int PROBE_MILLIS = 2000;
  private static final Pattern MEMORY_TOTAL = Pattern.compile("MemTotal: +(\\d+) kB");

  private Preflight() {}

  /**
   * Checks all that the daemon would refuse to start with. The launcher gives this the same heap as
   * the daemon, so a masker that fits here with room to spare fits there.
   *
   * @throws BadInputException for the first thing that is wrong
   */
  public static void check(ConfigSource source) {
    Configuration config = source.load();
    if (heapBytesWith(masker(source, config.masker(), config.audio().loudspeakers()))
        > allowedBytes()) {
      throw new BadInputException(place(source) + tooLarge());
    }
    namedCards(source, config.audio());
  }

  /** A masker that draws on the system's randomness, as every masker that guards a room must. */
  static Masker masker(ConfigSource source, MaskerSettings settings, int channels) {
    try {
      return new BatchedMasker(
          blaming(
              source,
              "masker",
              () -> new SpeechMasker(settings, channels, CryptoRandom.fromSystem())));
    } catch (OutOfMemoryError e) {
      throw new BadInputException(place(source) + tooLarge(), e);
    }
  }

  private static long heapBytesWith(Masker masker) {
    try {
      Runtime runtime = Runtime.getRuntime();
      runtime.gc();
      return runtime.totalMemory() - runtime.freeMemory();
    } finally {
      Reference.reachabilityFence(masker);
    }
  }

  private static String tooLarge() {
    return ("masker: the unit bases and voices need more than the %d MB of memory that they may have;"
            + " name fewer or shorter bases in masker.bases, or lower masker.voices")
        .formatted(allowedBytes() >> 20);
  }

  /** Half of the heap or of the board, which leaves the engine and the system the other half. */
  private static long allowedBytes() {
    long heapBytes = Runtime.getRuntime().maxMemory();
    try {
      Matcher total = MEMORY_TOTAL.matcher(Files.readString(Path.of("/proc/meminfo")));
      return Math.min(heapBytes, total.find() ? Long.parseLong(total.group(1)) << 10 : heapBytes)
          / 2;
    } catch (IOException e) {
      return heapBytes / 2;
    }
  }

  /** Finds a misspelt base without the time that loading takes. */
  static void namedBases(ConfigSource source, MaskerSettings settings) {
    settings.bases().forEach(base -> blaming(source, "masker", () -> UnitBase.locate(base)));
  }

  /** The default card cannot be a slip of the pen, so its absence is only a fault. */
  static void namedCards(ConfigSource source, CardSettings audio) {
    if (!audio.input().equalsIgnoreCase(SoundCard.DEFAULT)) {
      blaming(source, "audio.input", () -> SoundCard.named(audio.input()));
    }
    if (!audio.output().equalsIgnoreCase(SoundCard.DEFAULT)) {
      blaming(source, "audio.output", () -> SoundCard.named(audio.output()));
    }
    if (audio.inputNumber().orElse(1) > 1) {
      refuse(source, count(audio.input(), SoundCard::inputs).flatMap(audio::missingInput));
    }
    if (audio.loudspeakers() > 1 || !audio.outputs().isEmpty()) {
      refuse(source, count(audio.output(), SoundCard::outputs).flatMap(audio::missingOutputs));
    }
  }

  /**
   * A card's channels, unless it is absent, busy or slow to answer. Opening it checks them again.
   */
  private static Optional<Integer> count(String card, Function<SoundCard, OptionalInt> channels) {
    CompletableFuture<OptionalInt> answer = new CompletableFuture<>();
    return answer
        .completeAsync(() -> channels.apply(SoundCard.named(card)), Device::inBackground)
        .exceptionally(unused -> OptionalInt.empty())
        .completeOnTimeout(OptionalInt.empty(), PROBE_MILLIS, TimeUnit.MILLISECONDS)
        .join()
        .stream()
        .boxed()
        .findFirst();
  }

  private static void refuse(ConfigSource source, Optional<String> problem) {
    if (problem.isPresent()) {
      throw new BadInputException(place(source) + problem.get());
    }
  }

  private static String place(ConfigSource source) {
    return source.file().map(path -> path + ": ").orElse("");
  }

  private static <T> T blaming(ConfigSource source, String key, Supplier<T> finder) {
    try {
      return finder.get();
    } catch (BadInputException e) {
      throw new BadInputException(place(source) + key + ": " + e.getMessage(), e);
    }
  }
}
