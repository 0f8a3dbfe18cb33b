package org.speechveil.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import org.speechveil.audio.SoundCard;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.gate.Mode;
import org.speechveil.service.CardMode;
import org.speechveil.service.ConfigSource;
import org.speechveil.service.PipeMode;

/** What a call of {@code run} asks for. */
record Launch(ConfigSource source, Optional<Mode> mode, boolean pipe, boolean waitForCards) {
  /** Returns when the daemon has stopped, or the pipe has ended. */
  void run(PrintWriter log) throws IOException {
    loadAhead();
    if (pipe) {
      // Not System.out, which hides that the reader has gone.
      PipeMode.run(source, mode, System.in, new FileOutputStream(FileDescriptor.out), log);
    } else {
      CardMode.run(source, mode, waitForCards, log);
    }
  }

  /**
   * Another core, if there is one, loads the libraries while this one reads the settings and bases.
   */
  private void loadAhead() {
    Thread loader =
        new Thread(
            () -> {
              CryptoRandom.fromSystem();
              if (!pipe) {
                SoundCard.loadDriver();
              }
            },
            "load-ahead");
    loader.setDaemon(true);
    loader.start();
  }
}
