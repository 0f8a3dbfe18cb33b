package org.speechveil.service;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.io.BadInputException;
import org.speechveil.masker.Masker;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.voice.UnitBase;

/**
 * The masker that a service starts with. At boot nobody reads an error, and a silent room protects
 * nobody, so if the configured one cannot be made, the nearest that can stands in. It keeps the
 * level, the trims and the spectrum.
 *
 * @param fault why this is not the masker that was configured, and what it is
 */
record BootMasker(Masker masker, Optional<String> fault) {
  /** What masks while the voices load, which takes as long as all the rest of a start. */
  static Masker noise(MaskerSettings settings, int channels) {
    return reduced(settings, List.of(), channels);
  }

  static BootMasker load(ConfigSource source, MaskerSettings settings, int channels) {
    try {
      return new BootMasker(Preflight.masker(source, settings, channels), Optional.empty());
    } catch (BadInputException | UncheckedIOException e) {
      // The fault already says that it is the masker's.
      Throwable cause = e.getCause() instanceof BadInputException plain ? plain : e;
      return standIn(settings, channels, String.valueOf(cause.getMessage()));
    }
  }

  private static BootMasker standIn(MaskerSettings settings, int channels, String cause) {
    List<String> sound = settings.bases().stream().distinct().filter(BootMasker::loads).toList();
    List<List<String>> choices = new ArrayList<>();
    if (!sound.isEmpty()) {
      choices.addAll(List.of(sound, sound.subList(0, 1)));
    }
    choices.add(List.of(UnitBase.DEFAULT));
    for (List<String> bases : choices) {
      try {
        return with(settings, bases, channels, cause);
      } catch (BadInputException | UncheckedIOException | OutOfMemoryError e) {
        // The next asks for less.
      }
    }
    return with(settings, List.of(), channels, cause);
  }

  private static BootMasker with(
      MaskerSettings settings, List<String> bases, int channels, String cause) {
    String sound = bases.isEmpty() ? "noise alone" : String.join(", ", bases);
    return new BootMasker(
        reduced(settings, bases, channels),
        Optional.of(cause + "; masking with " + sound + " until that is mended and reloaded"));
  }

  private static Masker reduced(MaskerSettings settings, List<String> bases, int channels) {
    return new SpeechMasker(
        new MaskerSettings(
            bases,
            Optional.empty(),
            bases.isEmpty() ? 0 : settings.voices(),
            settings.noiseDb(),
            settings.style(),
            settings.eqDb(),
            settings.loudspeakers()),
        channels,
        CryptoRandom.fromSystem());
  }

  private static boolean loads(String base) {
    try {
      UnitBase.load(UnitBase.locate(base));
      return true;
    } catch (BadInputException | UncheckedIOException | OutOfMemoryError e) {
      return false;
    }
  }
}
