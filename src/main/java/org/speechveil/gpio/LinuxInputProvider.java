package org.speechveil.gpio;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputBase;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import java.util.function.IntFunction;

/** Pi4J's inputs. A pin's Pi4J name is what {@code gpioinfo} shows as its holder. */
final class LinuxInputProvider extends DigitalInputProviderBase {
  private final LineFinder finder;
  private final IntFunction<LineAddress> lines;

  LinuxInputProvider(LineFinder finder, IntFunction<LineAddress> lines) {
    super("linux-digital-input", "Linux GPIO inputs");
    this.finder = finder;
    this.lines = lines;
  }

  @Override
  public DigitalInput create(DigitalInputConfig config) {
    long pull =
        switch (config.pull()) {
          case PULL_UP -> GpioAbi.FLAG_PULL_UP;
          case PULL_DOWN -> GpioAbi.FLAG_PULL_DOWN;
          case OFF -> GpioAbi.FLAG_NO_PULL;
        };
    // Claimed before it is registered: Pi4J never frees the address of a pin that threw there.
    ClaimedLine line =
        finder.claim(
            lines.apply(config.address()), config.name(), GpioAbi.FLAG_INPUT | pull, false);
    try {
      Input input = new Input(config, line);
      context.registry().add(input);
      return input;
    } catch (RuntimeException e) {
      line.close();
      throw e;
    }
  }

  private final class Input extends DigitalInputBase {
    private final ClaimedLine line;

    Input(DigitalInputConfig config, ClaimedLine line) {
      super(LinuxInputProvider.this, config);
      this.line = line;
    }

    @Override
    public DigitalState state() {
      return line.isHigh() ? DigitalState.HIGH : DigitalState.LOW;
    }

    @Override
    public DigitalInput shutdown(Context context) {
      line.close();
      return super.shutdown(context);
    }
  }
}
