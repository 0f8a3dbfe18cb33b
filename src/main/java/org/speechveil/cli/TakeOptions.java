package org.speechveil.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.speechveil.audit.Take;
import org.speechveil.io.BadInputException;
import picocli.CommandLine.Option;

/** Recordings made at the listener's place, all with one recorder and one gain. */
final class TakeOptions {
  @Option(names = "--speech", paramLabel = "FILE", description = "Speech, with the masker off.")
  @Nullable Path speech;

  @Option(names = "--masker", paramLabel = "FILE", description = "The masker alone, in mode on.")
  @Nullable Path masker;

  @Option(
      names = "--background",
      paramLabel = "FILE",
      description = "Neither of them. Without it, the pauses in the speech serve.")
  @Nullable Path background;

  static Optional<Take> optional(@Nullable Path file) {
    return Optional.ofNullable(file).map(Take::read);
  }

  static Take required(@Nullable Path file, String option) {
    return optional(file)
        .orElseThrow(
            () -> new BadInputException("a recording is missing; add " + option + " FILE"));
  }
}
