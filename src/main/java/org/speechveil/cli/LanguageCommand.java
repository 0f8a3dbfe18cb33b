package org.speechveil.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.TextFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Makes a language pack from a text, prints its reading script, or makes a synthetic base for it.",
    subcommands = {
      LanguageCommand.Derive.class,
      LanguageCommand.Script.class,
      LanguageBaseCommand.class
    })
final class LanguageCommand {
  @Command(
      name = "derive",
      description = "Writes a pack whose probability tables are counted from plain text.")
  static final class Derive implements Callable<Integer> {
    @Spec private CommandSpec spec;

    @Option(
        names = "--language",
        required = true,
        paramLabel = "L",
        description = "Whose rules to use. " + VoiceCommands.PACK)
    private String language;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The new pack.")
    private Path out;

    @Option(names = "--source", paramLabel = "TEXT", description = "The credit for the texts.")
    private @Nullable String source;

    @Parameters(arity = "1..*", paramLabel = "TEXT", description = "Plain text files.")
    private List<Path> texts;

    @Override
    public Integer call() throws IOException {
      String names =
          texts.stream().map(text -> "" + text.getFileName()).collect(Collectors.joining(", "));
      TextFit fit =
          LanguagePack.deriveWithFit(language, texts, source == null ? names : source, out);
      spec.commandLine().getErr().println(fit.describe());
      spec.commandLine().getErr().println("Try it: speechveil text --language " + out);
      return ExitCode.OK;
    }
  }

  @Command(name = "script", description = "Prints the sentences to read for 'enrol --script'.")
  static final class Script implements Runnable {
    @Spec private CommandSpec spec;

    @Option(
        names = "--language",
        required = true,
        paramLabel = "L",
        description = VoiceCommands.PACK)
    private String language;

    @Override
    public void run() {
      LanguagePack.load(language).script().forEach(spec.commandLine().getOut()::println);
    }
  }
}
