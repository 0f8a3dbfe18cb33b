package org.speechveil.service;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.speechveil.dsp.Levels;
import org.speechveil.io.AtomicFiles;
import org.speechveil.panel.GpioPanel;
import org.speechveil.panel.GpioSettings;
import org.speechveil.panel.GpioSettings.Pin;
import org.speechveil.testing.Await;
import org.speechveil.testing.FakeCard;

/**
 * The daemon in this process, on a fake card and Pi4J's mock pins. Waiting steps its supervisor.
 */
final class Rig implements AutoCloseable {
  final FakeCard card;
  final Path file;
  final Daemon daemon;

  private final StringWriter journal = new StringWriter();
  private final Context pi4j =
      Pi4J.newContextBuilder()
          .add(MockDigitalInputProvider.newInstance(), MockDigitalOutputProvider.newInstance())
          .build();
  private volatile boolean pinsClaimed;

  /** The card is named after the folder and starts unplugged. Mock inputs start low. */
  Rig(Path folder, String settings) {
    String name = folder.getFileName().toString();
    card = new FakeCard(name);
    file = folder.resolve("rig.conf");
    AtomicFiles.write(
        file,
        """
        audio { input = "%s", output = "%1$s", rate-hz = 16000, buffer-millis = 200 }
        masker { voices = 0, level-dbfs = -26 }
        echo { tail-millis = 160, learn-millis = 0 }
        state.directory = state
        panel.gpio {
          pins { ready-lamp = 1, masking-lamp = 2, fault-lamp = 3, alarm = 4 }
          switches-active = high, alarm-active = high
        }
        """
                .formatted(name)
            + settings);
    ConfigSource source = new ConfigSource(Optional.of(file), List.of());
    daemon =
        new Daemon(
            source,
            source.load(),
            Optional.empty(),
            new Journal(new PrintWriter(journal), true),
            this::openPanel);
  }

  /** Plugs the card in, starts the daemon, and waits until all is well. */
  Rig start() {
    card.plugIn(1);
    daemon.start();
    awaitHealth();
    return this;
  }

  String journal() {
    return journal.toString();
  }

  Reply ask(String request) {
    return daemon.requests().apply(request);
  }

  void set(Pin pin, boolean closed) {
    claimed(pin, MockDigitalInput.class).mockState(DigitalState.getState(closed));
  }

  MockDigitalOutput lamp(Pin pin) {
    return claimed(pin, MockDigitalOutput.class);
  }

  void await(Predicate<Status> condition) {
    Await.until(() -> condition.test(daemon.tick()), () -> daemon.tick().text() + "\n" + journal);
  }

  void awaitThat(BooleanSupplier condition) {
    await(unused -> condition.getAsBoolean());
  }

  /** Waits until the fault is in the status, in the journal and on the lamp. */
  void awaitFault(Part part, String words) {
    await(
        status ->
            status.faults().getOrDefault(part, "").contains(words)
                && journal().contains("<3>fault: " + part.word())
                && lamp(Pin.FAULT_LAMP).isHigh());
  }

  void awaitHealth() {
    await(
        status ->
            daemon.settled()
                && status.faults().isEmpty()
                && lamp(Pin.READY_LAMP).isHigh()
                && lamp(Pin.FAULT_LAMP).isLow());
  }

  /** Waits until the last fifth of a second that the card took is within 1.5 dB of a level. */
  void awaitSound(double dbfs) {
    int from = card.played().size();
    awaitThat(
        () -> {
          List<float[]> blocks = card.played();
          double power =
              blocks.stream()
                  .skip(Math.max(0, blocks.size() - 20))
                  .mapToDouble(Levels::power)
                  .sum();
          return blocks.size() >= from + 20 && Math.abs(Levels.db(power / 20) - dbfs) < 1.5;
        });
  }

  @Override
  public void close() {
    daemon.close();
    card.close();
  }

  private GpioPanel openPanel(GpioSettings pins) {
    GpioPanel panel = new GpioPanel(pins, pi4j);
    pinsClaimed = true;
    return panel;
  }

  /** The panel claims its pins on a thread of its own, some time after the daemon starts. */
  private <T> T claimed(Pin pin, Class<T> kind) {
    Await.until(() -> pinsClaimed, this::journal);
    return kind.cast(pi4j.io(pin.name()));
  }
}
