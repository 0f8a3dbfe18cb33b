package org.speechveil.cli;

import java.util.concurrent.Callable;
import org.speechveil.gate.Mode;
import org.speechveil.io.BadInputException;
import org.speechveil.service.ControlClient;
import org.speechveil.service.Reply;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands that send one request to the running daemon and print its reply. */
final class ControlCommands {
  private ControlCommands() {}

  abstract static class Request implements Callable<Integer> {
    @Spec private CommandSpec spec;
    @Mixin private ConfigOptions options;

    abstract String line();

    @Override
    public Integer call() {
      Reply reply = ControlClient.ask(options.source().socket(), line());
      if (reply.exitStatus() == Reply.REFUSED) {
        throw new BadInputException(reply.text());
      }
      spec.commandLine().getOut().println(reply.text());
      return reply.exitStatus();
    }
  }

  @Command(description = "Shows what the running daemon is doing. Exits 1 if it has a fault.")
  static final class Status extends Request {
    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Override
    String line() {
      return json ? "status json" : "status";
    }
  }

  @Command(description = "Sets the running daemon's mode.")
  static final class SetMode extends Request {
    @Parameters(paramLabel = "MODE", description = "off, auto (while people talk) or on.")
    private Mode mode;

    @Override
    String line() {
      // systemd names the timer that has started this command's unit.
      String trigger = System.getenv().getOrDefault("TRIGGER_UNIT", "");
      return "mode "
          + mode
          + (trigger.matches("[\\w:.@\\\\-]{1,200}\\.timer") ? " by " + trigger : "");
    }
  }

  @Command(
      description = "Sets the running daemon's masking level.",
      preprocessor = TypedLevel.class)
  static final class SetLevel extends Request {
    @Parameters(paramLabel = "DB", description = "dBFS from -70 to -6, or up or down for a step.")
    private String level;

    @Override
    String line() {
      return "level " + level;
    }
  }

  @Command(description = "Makes the running daemon read its configuration again.")
  static final class Reload extends Request {
    @Override
    String line() {
      return "reload";
    }
  }
}
