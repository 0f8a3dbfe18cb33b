package org.speechveil.pipeline;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.speechveil.Internal;
import org.speechveil.echo.PathBaseline;

/**
 * What a healthy room measures.
 *
 * @param paths by channel; empty for a loudspeaker that has never been heard steadily
 * @param delayMillis from the engine's output to its input
 * @param noiseDbfs the room's noise in {@link #OCTAVES} octaves, the highest first; NaN where it is
 *     not known
 */
@Internal
public record Baseline(
    List<Optional<PathBaseline>> paths, double delayMillis, List<Double> noiseDbfs) {
  public static final int OCTAVES = 6;

  /** Nothing has been learned. */
  public static final Baseline NONE =
      new Baseline(List.of(), 0, Collections.nCopies(OCTAVES, Double.NaN));

  public Baseline {
    paths = List.copyOf(paths);
    noiseDbfs = List.copyOf(noiseDbfs);
  }

  public boolean isEmpty() {
    return paths.stream().allMatch(Optional::isEmpty);
  }
}
