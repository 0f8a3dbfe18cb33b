package org.speechveil.cli;

import java.io.PrintWriter;
import org.speechveil.pipeline.Baseline;
import org.speechveil.service.Configuration;
import org.speechveil.service.Reply;
import org.speechveil.service.RunningState;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "Shows or replaces what the room measured when it was healthy.")
final class BaselineCommand {
  @Spec private CommandSpec spec;

  @Command(description = "Prints the stored baseline.")
  void show(@Mixin ConfigOptions options) {
    Configuration config = options.load();
    Baseline baseline = RunningState.baseline(config);
    PrintWriter out = spec.commandLine().getOut();
    if (baseline.isEmpty()) {
      out.printf(
          "No baseline in %s. The daemon stores one once it hears a loudspeaker steadily.%n",
          RunningState.directory(config));
      return;
    }
    for (int channel = 0; channel < baseline.paths().size(); channel++) {
      out.printf(
          "loudspeaker %d: %s%n",
          channel + 1,
          baseline
              .paths()
              .get(channel)
              .map(path -> "%.1f dB, treble %.1f dB".formatted(path.gainDb(), path.trebleDb()))
              .orElse("never heard"));
    }
    out.printf("delay:         %.0f ms%n", baseline.delayMillis());
  }

  @Command(
      description = {
        "Discards the baseline, so that the room is learned as it is now.",
        "Use it after moving the microphone or a loudspeaker, or changing a gain, and only once"
            + " `speechveil audit` shows that the room is private."
      })
  int learn(@Mixin ConfigOptions options) {
    Reply reply = RunningState.forgetBaseline(options.load());
    spec.commandLine().getOut().println(reply.text());
    return reply.exitStatus();
  }
}
