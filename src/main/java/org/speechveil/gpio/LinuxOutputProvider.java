package org.speechveil.gpio;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;

/** Pi4J's outputs. A line has its initial level from the moment that it is claimed. */
final class LinuxOutputProvider extends DigitalOutputProviderBase {
  private final LineFinder finder;
  private final IntFunction<LineAddress> lines;
  private final Optional<Path> noteFolder;

  LinuxOutputProvider(
      LineFinder finder, IntFunction<LineAddress> lines, Optional<Path> noteFolder) {
    super("linux-digital-output", "Linux GPIO outputs");
    this.finder = finder;
    this.lines = lines;
    this.noteFolder = noteFolder;
  }

  @Override
  public DigitalOutput create(DigitalOutputConfig config) {
    boolean high = config.initialState() == DigitalState.HIGH;
    ClaimedLine line =
        finder.claim(lines.apply(config.address()), config.name(), GpioAbi.FLAG_OUTPUT, high);
    try {
      Output output = new Output(config, line, high);
      context.registry().add(output);
      return output;
    } catch (RuntimeException e) {
      line.close();
      throw e;
    }
  }

  private final class Output extends DigitalOutputBase {
    private final ClaimedLine line;
    private final ShutdownNote note;

    Output(DigitalOutputConfig config, ClaimedLine line, boolean high) {
      super(LinuxOutputProvider.this, config);
      this.line = line;
      note = new ShutdownNote(noteFolder, line, config.shutdownState() == DigitalState.HIGH);
      state = high ? DigitalState.HIGH : DigitalState.LOW;
    }

    /** Writes only a change, so that registering the pin cannot fail and strand its address. */
    @Override
    public DigitalOutput state(DigitalState next) {
      if (next != state) {
        line.set(next == DigitalState.HIGH);
      }
      return super.state(next);
    }

    @Override
    public DigitalOutput shutdown(Context context) {
      try (line) {
        return super.shutdown(context);
      } catch (GpioException e) {
        return this; // A line that is gone cannot take its last level, and must still be let go.
      } finally {
        note.withdraw();
      }
    }
  }
}
