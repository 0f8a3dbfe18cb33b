package org.speechveil.cli;

import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.journal.Pulse;
import org.speechveil.report.Inquiry;
import org.speechveil.report.ProtectionReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Shows when each room was protected, and every lapse, from the journal.",
      "Exits 1 if the span had a lapse, or if nothing is known of it."
    })
final class ReportCommand implements Callable<Integer> {
  private static final Path STANDARD_INPUT = Path.of("-");

  /** Under ssh or cron, standard input is a pipe that nobody will ever write to. */
  private static final int PIPE_WAIT_SECONDS = 3;

  @Spec private CommandSpec spec;
  @Mixin private ConfigOptions options;

  @Option(
      names = "--since",
      paramLabel = "T",
      description = "The start, such as \"2026-03-31 09:00\", 09:00, yesterday or -2h.")
  private @Nullable String since;

  @Option(names = "--until", paramLabel = "T", description = "The end. The default is the present.")
  private @Nullable String until;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also writes a page, with a timeline for each room.")
  private @Nullable Path page;

  @Option(names = "--room", paramLabel = "NAME", description = "Shows this room only.")
  private Set<String> rooms = new HashSet<>();

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "Believes this system unit's entries, as well as speechveil.service's.")
  private Set<String> units = new HashSet<>();

  @Option(
      names = "--uid",
      paramLabel = "NUMBER",
      description = "Believes this user's entries, for a daemon that is not a system service.")
  private Set<Long> uids = new HashSet<>();

  @Option(
      names = {"-D", "--directory"},
      paramLabel = "DIR",
      description = "Reads a journal folder, such as /var/log/journal/remote.")
  private List<Path> folders = new ArrayList<>();

  @Parameters(
      paramLabel = "JOURNAL",
      description =
          "A journal folder or file, a file from `journalctl -o export` or `-o json`, or - for"
              + " standard input. The default is this machine's journal.")
  private List<Path> journals = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<Path> sources = new ArrayList<>(folders);
    sources.addAll(journals);
    OverwriteGuard.check(page, sources);
    OverwriteGuard.check(page, options.source().file().orElse(null), Path.of("/dev/stdin"));
    Inquiry inquiry =
        new Inquiry(
            Optional.ofNullable(since),
            Optional.ofNullable(until),
            units,
            uids.stream().map(String::valueOf).collect(Collectors.toSet()),
            ZonedDateTime.now(ZoneId.systemDefault()));
    read(sources, inquiry);
    ProtectionReport report = inquiry.report(rooms);
    Writer out = new BufferedWriter(spec.commandLine().getOut());
    if (json) {
      report.writeJson(out);
    } else {
      report.writeText(out);
    }
    out.flush();
    if (page != null) {
      writePage(report, page);
    }
    return report.isAllProtected() ? 0 : 1;
  }

  private void read(List<Path> sources, Inquiry inquiry) throws IOException {
    InputStream in = new BufferedInputStream(System.in);
    if (sources.isEmpty() && hasInput(in)) {
      inquiry.readExport(in, "standard input");
      return;
    }
    // Before the journal, so that the entry which the pulse names is in what is read.
    Optional<Pulse> pulse = readPulse();
    boolean stale = pulse.filter(Pulse::isStale).isPresent();
    if (sources.isEmpty()) {
      inquiry.readLocalJournal();
    }
    for (Path source : sources) {
      if (source.equals(STANDARD_INPUT)) {
        inquiry.readExport(in, "standard input");
      } else {
        inquiry.read(source);
      }
    }
    pulse.ifPresent(latest -> inquiry.addPulse(latest, stale));
  }

  /**
   * The report matters most when something is wrong, so a broken configuration does not stop it.
   */
  private Optional<Pulse> readPulse() {
    try {
      return Pulse.read(Pulse.fileBeside(options.source().socket()));
    } catch (BadInputException e) {
      spec.commandLine().getErr().println("speechveil: " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Whether something has been redirected to standard input, though no - says so. */
  private boolean hasInput(InputStream in) {
    Path source;
    try {
      source = Files.readSymbolicLink(Path.of("/proc/self/fd/0"));
    } catch (IOException e) {
      return false;
    }
    if (source.startsWith("/dev") && !source.startsWith("/dev/shm")) {
      return false;
    }
    boolean hasInput =
        CompletableFuture.supplyAsync(() -> hasByte(in))
            .completeOnTimeout(false, PIPE_WAIT_SECONDS, TimeUnit.SECONDS)
            .join();
    if (!hasInput) {
      spec.commandLine()
          .getErr()
          .println("Nothing came on standard input, so this is the local journal; - would wait.");
    }
    return hasInput;
  }

  private static boolean hasByte(InputStream in) {
    try {
      in.mark(1);
      boolean hasByte = in.read() >= 0;
      in.reset();
      return hasByte;
    } catch (IOException e) {
      return false;
    }
  }

  private static void writePage(ProtectionReport report, Path file) {
    AtomicFiles.write(
        file,
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
          report.writePage(out);
          out.flush();
        });
  }
}
