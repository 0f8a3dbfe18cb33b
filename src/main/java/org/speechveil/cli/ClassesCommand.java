package org.speechveil.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.speechveil.detect.Segmentation;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Labels a recording's vowels (W), voiced consonants (C), fricatives (F), and pauses or"
            + " plosives (P).")
final class ClassesCommand implements Callable<Integer> {
  @Option(
      names = "--quasi-fricative",
      description = "Also labels the burst of a plosive that ends an utterance, as QF.")
  private boolean quasiFricative;

  @Mixin private SegmentOptions options;

  @Override
  public Integer call() throws IOException {
    options.run(quasiFricative ? Segmentation.CLASSES_AND_ENDINGS : Segmentation.CLASSES, false);
    return ExitCode.OK;
  }
}
