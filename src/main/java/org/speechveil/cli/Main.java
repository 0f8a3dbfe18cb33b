package org.speechveil.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.speechveil.io.BadInputException;
import org.speechveil.io.FileErrors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. It picks a command, and turns every failure into a line and an exit status. */
@Command(
    name = "speechveil",
    description = "Keeps a meeting from being understood outside the room.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT)
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Thread.setDefaultUncaughtExceptionHandler(Main::reportDeath);
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  /** Runs one command: 0 is success, 1 a failure while running, 2 a wrong call or input. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      Optional<Launch> launch = PlainRun.read(args);
      if (launch.isEmpty()) {
        return Parser.execute(out, err, args);
      }
      launch.get().run(err);
      return ExitCode.OK;
    } catch (IOException | RuntimeException e) {
      return reportFailure(e, err);
    } catch (OutOfMemoryError e) {
      err.println("speechveil: out of memory; allow more with SPEECHVEIL_JAVA_OPTS=-Xmx1g");
      return ExitCode.SOFTWARE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The parser for a call. It holds only the named command, if any, which starts sooner. */
  static CommandLine commandLine(String... args) {
    Map<String, Class<?>> commands = new TreeMap<>(ApplianceCommands.ALL);
    commands.putAll(PrivacyCommands.ALL);
    commands.putAll(VoiceCommands.ALL);
    commands.putAll(AnalysisCommands.ALL);
    if (args.length > 0 && commands.containsKey(args[0])) {
      commands.keySet().removeIf(name -> !name.equals(args[0]));
    }
    CommandLine line = new CommandLine(new Main());
    commands.forEach(line::addSubcommand);
    return line;
  }

  private static int reportFailure(Exception error, PrintWriter err) {
    if (error instanceof BadInputException || error instanceof UncheckedIOException) {
      err.println("speechveil: " + error.getMessage());
    } else if (error instanceof IOException e) {
      err.println("speechveil: " + FileErrors.describe(e));
    } else {
      err.println("speechveil: internal error, please report it: " + describe(error));
    }
    return error instanceof BadInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  /** For whatever no thread caught. The daemon's audio and device threads report their own. */
  private static void reportDeath(Thread thread, Throwable error) {
    System.err.println(
        "speechveil: internal error, please report it: thread "
            + thread.getName()
            + " died of "
            + describe(error));
  }

  private static String describe(Throwable error) {
    StackTraceElement[] stack = error.getStackTrace();
    return error + (stack.length == 0 ? "" : " at " + stack[0]);
  }

  /** A class of its own, so that a plain {@code run} loads none of picocli. */
  private static final class Parser {
    static int execute(PrintWriter out, PrintWriter err, String... args) {
      return commandLine(args)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((error, unused) -> reportWrongCall(error, err))
          .setExecutionExceptionHandler((error, command, parsed) -> reportFailure(error, err))
          .execute(args);
    }

    private static int reportWrongCall(ParameterException error, PrintWriter err) {
      err.println("speechveil: " + error.getMessage());
      if (!UnmatchedArgumentException.printSuggestions(error, err)) {
        err.println(
            "Try '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      }
      return ExitCode.USAGE;
    }
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"speechveil " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
