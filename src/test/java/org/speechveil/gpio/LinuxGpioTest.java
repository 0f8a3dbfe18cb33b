package org.speechveil.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.PullResistance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.gpio.FakeChips.Wire;
import org.speechveil.gpio.LineAddress.Broadcom;

class LinuxGpioTest {
  @TempDir Path devices;
  private FakeChips chips;

  @BeforeEach
  void makeABoard() {
    chips = new FakeChips(devices);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"})
  void aBroadcomNumberFindsTheHeaderWhicheverChipThatIs(String label) throws IOException {
    chips.add("gpio-brcmstb@107d508500");
    List<Wire> header = chips.add(label);
    chips.add("raspberrypi-exp-gpio");
    Files.createSymbolicLink(devices.resolve("gpiochip4"), devices.resolve("gpiochip1"));

    DigitalInput input = input(new Broadcom(17));
    assertThat(header.get(17).holder).isEqualTo("tester");
    assertThat(header.get(17).flags).isEqualTo(GpioAbi.FLAG_INPUT | GpioAbi.FLAG_PULL_UP);
    assertThat(input.isHigh()).isTrue();
    header.get(17).high = false;
    assertThat(input.isLow()).isTrue();
    assertThat(chips.openFiles()).as("the line, and no chip").isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpiochip1:7", "/dev/gpiochip1:7", "INT34C6:00:7", "Header pin 11"})
  void aLineIsFoundByDeviceLabelOrName(String text) {
    chips.add("other");
    Wire wire = chips.add("INT34C6:00").get(7);
    wire.name = "Header pin 11";
    input(LineAddress.parse(text).orElseThrow());
    assertThat(wire.holder).isEqualTo("tester");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gpiochip0:32 | gpiochip0 has lines 0 to 31, and no 32
          gpiochip5:1  | gpiochip5: error 2; `gpioinfo` lists chips
          nowhere:1    | no chip has the label "nowhere"
          PIN_99       | no line is named "PIN_99"
          NC           | "NC" could be gpiochip0:1 or gpiochip0:2
          gpiochip0:3  | gpiochip0:3 is held by "w1?fault: forged"
          gpiochip0:4  | gpiochip0:4 is held by the kernel
          """)
  void eachRefusalNamesItsCauseAndLeavesNothingOpen(String text, String message) {
    List<Wire> wires = chips.add("gpio0");
    wires.get(1).name = "NC";
    wires.get(2).name = "NC";
    wires.get(3).holder = "w1\nfault: forged";
    wires.get(4).holder = "";
    assertThatThrownBy(() -> input(LineAddress.parse(text).orElseThrow()))
        .isInstanceOf(GpioException.class)
        .hasMessageContaining(message);
    assertThat(chips.openFiles()).isZero();
  }

  @Test
  void aBareNumberDrivesNothingOnAnotherBoard() {
    chips.add("300b000.pinctrl");
    assertThatThrownBy(() -> input(new Broadcom(17))).hasMessageContaining("this is no Pi");
  }

  @Test
  void aClosedChipIsNotMistakenForAMissingOne() {
    chips.add("pinctrl-rp1");
    chips.forbid("gpiochip0");
    assertThatThrownBy(() -> input(new Broadcom(17))).hasMessageContaining("permission denied");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "gpiochip0", "gpiochip0:", "gpiochip0:-1", ":4", "/dev/mem", "ПИН"})
  void halfAnAddressIsNoName(String text) {
    assertThat(LineAddress.parse(text)).isEmpty();
  }

  @Test
  void theRealKernelRefusesAFileThatIsNoChip() throws IOException {
    Path file = Files.createFile(devices.resolve("gpiochip0"));
    assertThatThrownBy(() -> new Chip(new LibcCalls(), file))
        .hasMessageContaining("Inappropriate ioctl for device");
  }

  private DigitalInput input(LineAddress line) {
    Context pi4j = chips.context(address -> line);
    return pi4j.din()
        .create(
            DigitalInput.newConfigBuilder(pi4j)
                .name("tester")
                .address(0)
                .pull(PullResistance.PULL_UP)
                .build());
  }
}
