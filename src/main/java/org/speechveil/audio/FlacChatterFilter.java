package org.speechveil.audio;

import java.io.PrintStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Standard output without the debugging line that jFLAC prints for each escaped residual. The
 * library has no switch for it, and the line would land among a command's results.
 */
final class FlacChatterFilter extends PrintStream {
  private FlacChatterFilter(PrintStream out) {
    super(out, true, Charset.defaultCharset());
  }

  /** Puts the filter in place, unless it is there. */
  static void install() {
    if (!(System.out instanceof FlacChatterFilter)) {
      System.setOut(new FlacChatterFilter(System.out));
    }
  }

  @Override
  public void println(@Nullable String line) {
    if (line == null || !line.startsWith("readResidual elsecase")) {
      super.println(line);
    }
  }
}
