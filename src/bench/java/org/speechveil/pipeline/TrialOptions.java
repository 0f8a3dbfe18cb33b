package org.speechveil.pipeline;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.pipeline.GateTrial.Score;
import org.speechveil.testing.Festvox;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What the benchmarks of the gate share: which recordings, which rooms, and how many meetings. */
abstract class TrialOptions implements Callable<Integer> {
  private static final int TURNS = 12;

  @Option(names = "--help", usageHelp = true)
  boolean help;

  @Option(names = "--speech", description = "A folder of sentences. Default: festvox-ru.")
  Path speech;

  @Option(names = "--responses", description = "A folder of rooms' impulse responses.")
  Path responses;

  @Option(names = "--noises", description = "A folder of noises with no speech in them.")
  Path noises;

  @Option(names = "--room", split = ",", description = "Only these kinds of room.")
  List<String> rooms;

  @Option(names = "--draws", description = "Meetings in each kind of room. Default: 5.")
  int draws = 5;

  private final Map<String, Conditions> kinds = Conditions.kinds();
  private MeetingStock corpus;
  private MaskerTape masker;

  /** Runs the benchmark, and exits. */
  final void execute(String[] args) {
    CommandLine command = new CommandLine(this);
    command.setExecutionExceptionHandler(
        (e, line, parsed) -> {
          boolean input =
              e instanceof IllegalArgumentException || e instanceof UncheckedIOException;
          line.getErr().println(input ? e.getMessage() : e);
          return 2;
        });
    System.exit(command.execute(args));
  }

  /** Reads the folders, and returns the kinds of room that were asked for. */
  final List<String> prepare(List<String> usual) {
    if (draws < 1 || (rooms != null && !kinds.keySet().containsAll(rooms))) {
      throw new IllegalArgumentException("give 1 or more draws, and rooms among " + kinds.keySet());
    }
    corpus =
        new MeetingStock(
            speech == null ? Festvox.waves() : MeetingStock.under(speech),
            responses == null ? List.of() : MeetingStock.under(responses),
            noises == null ? List.of() : MeetingStock.under(noises));
    masker = new MaskerTape(MaskerSettings.DEFAULT);
    return rooms == null ? usual : rooms;
  }

  /** Scores each draw of a room. The same options give the same meetings. */
  final List<Score> scores(String room, BiFunction<GateTrial, MaskerTape, Score> run) {
    return IntStream.range(0, draws)
        .mapToObj(draw -> (room + draw).hashCode())
        .map(
            seed ->
                run.apply(
                    new GateTrial(kinds.get(room), corpus, masker, TURNS, seed),
                    masker.windTo(seed)))
        .toList();
  }
}
