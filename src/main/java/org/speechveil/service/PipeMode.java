package org.speechveil.service;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Map;
import java.util.Optional;
import org.speechveil.audio.PcmPipe;
import org.speechveil.dsp.Frames;
import org.speechveil.gate.Mode;
import org.speechveil.pipeline.Engine;
import org.speechveil.pipeline.Pipeline;
import org.speechveil.verdict.Fault;

/** The engine between two streams, with one loudspeaker and no panel, socket or state. */
public final class PipeMode {
  /** Faults are looked at by the stream's own time, as often as the daemon does. */
  private static final int LOOK_FRAMES = Frames.ofMillis(Supervisor.TICK_MILLIS);

  private final Configuration config;
  private final Engine engine;
  private final Pipeline pipeline;
  private final FaultLog faults;
  private final float[][] played = new float[1][Frames.SIZE];
  private long frames;
  private boolean idle = true;

  private PipeMode(Configuration config, Engine engine, Pipeline pipeline, FaultLog faults) {
    this.config = config;
    this.engine = engine;
    this.pipeline = pipeline;
    this.faults = faults;
  }

  /** Runs until the input ends or the reader goes away. */
  public static void run(
      ConfigSource source, Optional<Mode> mode, InputStream in, OutputStream out, PrintWriter log)
      throws IOException {
    Configuration config = source.load();
    Engine engine = new Engine(config.engine(), Preflight.masker(source, config.masker(), 1));
    engine.setMode(mode.orElse(config.mode()));
    try (Journal journal = Journal.to(log);
        Pipeline pipeline = new Pipeline(engine)) {
      FaultLog faults = new FaultLog(journal);
      try {
        PcmPipe.run(in, out, new PipeMode(config, engine, pipeline, faults)::step);
      } finally {
        faults.flush();
      }
    }
  }

  /** While all is well, this allocates nothing. */
  private float[] step(float[] heard) {
    pipeline.step(heard, played);
    if (++frames % LOOK_FRAMES == 0 && (!idle || engine.anyFault())) {
      Map<Part, Fault> found =
          EngineFaults.describe(
              engine.status(),
              engine.health(),
              channel -> config.masker().loudspeaker(channel).name());
      faults.update(FaultLog.messages(found), frames * 1000 / Frames.PER_SECOND);
      idle = faults.idle();
    }
    return played[0];
  }
}
