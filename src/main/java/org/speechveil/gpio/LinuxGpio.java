package org.speechveil.gpio;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import org.speechveil.Internal;

/**
 * Pi4J on the kernel's GPIO character device. It starts no thread and holds no native memory, so
 * nothing can outlive a line. Inputs are there to be polled, and call no listeners. Creating or
 * using a pin throws {@link GpioException}.
 */
@Internal
public final class LinuxGpio {
  private static final Path DEVICES = Path.of("/dev");

  private LinuxGpio() {}

  public static boolean hasChips() {
    return !LineFinder.chipsIn(DEVICES).isEmpty();
  }

  /**
   * A context with these providers alone, so that no mock on the class path can stand in for them.
   *
   * @param lines the line for each Pi4J address, which can only be a number
   */
  public static Context context(IntFunction<LineAddress> lines) {
    Optional<Path> runtime = Optional.ofNullable(System.getenv("RUNTIME_DIRECTORY")).map(Path::of);
    return context(new LineFinder(new LibcCalls(), DEVICES), lines, runtime);
  }

  static Context context(
      LineFinder finder, IntFunction<LineAddress> lines, Optional<Path> noteFolder) {
    return Pi4J.newContextBuilder()
        .add(
            new LinuxInputProvider(finder, lines),
            new LinuxOutputProvider(finder, lines, noteFolder))
        .build();
  }
}
