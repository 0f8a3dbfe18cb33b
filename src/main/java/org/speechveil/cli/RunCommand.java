package org.speechveil.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.speechveil.gate.Mode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Listens to the room and plays the masker, until it is stopped.")
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ConfigOptions options;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "Starts in off, auto or on, whatever was saved or configured.")
  private @Nullable Mode mode;

  @Option(
      names = "--pipe",
      description = "Uses standard input and output (16 kHz mono s16le) in place of sound cards.")
  private boolean pipe;

  @Option(
      names = "--wait-for-cards",
      description = "Waits for a named card that is absent at start, as the service does.")
  private boolean waitForCards;

  @Override
  public Integer call() throws IOException {
    launch().run(spec.commandLine().getErr());
    return 0;
  }

  Launch launch() {
    return new Launch(options.source(), Optional.ofNullable(mode), pipe, waitForCards);
  }
}
