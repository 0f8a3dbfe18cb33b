package org.speechveil.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.speechveil.audio.AudioFiles;
import org.speechveil.dsp.Frames;
import org.speechveil.io.Installation;
import org.speechveil.pipeline.GateTrial.Score;
import picocli.CommandLine.Command;

/**
 * The manual's gate table: the whole engine in each kind of room, as the worst of its draws. Each
 * room's last cancelled microphone is left in target/peers, where src/bench/python/peers scores
 * other detectors on it in the same way.
 */
@Command(name = "deploy/bench gate")
public final class GateBench extends TrialOptions {
  private int faultyDraws;

  public static void main(String[] args) {
    new GateBench().execute(args);
  }

  @Override
  public Integer call() {
    List<String> names = prepare(List.copyOf(Conditions.kinds().keySet()));
    System.out.println(
        "| Room | Speech covered | Delay, ms | Needless sound | Draws with a fault |");
    System.out.println("|---|---|---|---|---|");
    for (String room : names) {
      faultyDraws = 0;
      List<Score> scores = scores(room, (trial, masker) -> run(room, trial, masker));
      DoubleStream covered = scores.stream().mapToDouble(Score::covered);
      String row =
          String.format(
              Locale.ROOT,
              "| `%s` | %.3f | %.0f | %.3f | %d |",
              room,
              covered.min().orElseThrow(),
              scores.stream().mapToDouble(Score::delayMillis).max().orElseThrow(),
              scores.stream().mapToDouble(Score::needless).max().orElseThrow(),
              faultyDraws);
      System.out.println(row.replace("NaN ", ""));
    }
    return 0;
  }

  private Score run(String room, GateTrial trial, MaskerTape masker) {
    Engine engine = new Engine(EngineSettings.DEFAULT, masker);
    Pipeline pipeline = new Pipeline(engine);
    String labels = trial.labels();
    FloatBuffer cancelled = FloatBuffer.allocate(labels.length() * Frames.SIZE);
    boolean[] faulty = {false};
    Score score =
        trial.run(
            (microphone, played) -> {
              cancelled.put(pipeline.step(microphone, played).cancelled());
              if (cancelled.position() % (Frames.RATE / 4) == 0) {
                faulty[0] |= !engine.status().faults().isEmpty();
              }
            });
    faultyDraws += faulty[0] ? 1 : 0;
    try {
      Path folder = Files.createDirectories(Installation.home().resolve("target/peers"));
      AudioFiles.write(folder.resolve(room + ".cancelled.wav"), cancelled.array());
      Files.writeString(folder.resolve(room + ".labels.txt"), labels);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return score;
  }
}
