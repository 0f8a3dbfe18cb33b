package org.speechveil.gpio;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speechveil.gpio.LineAddress.Broadcom;
import org.speechveil.gpio.LineAddress.Named;
import org.speechveil.gpio.LineAddress.OnChip;

/** Finds a line's chip and offset. It looks afresh each time, since a USB chip can come and go. */
final class LineFinder {
  /**
   * The chips whose offsets are the Broadcom numbers: up to the Pi 3, the Pi 4, and the Pi 5. Their
   * device numbers differ between kernels, so they are known by label.
   */
  private static final Set<String> PI_HEADER_LABELS =
      Set.of("pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1");

  private static final String CHIP_DEVICE = "gpiochip\\d+";

  private final SystemCalls kernel;
  private final Path devices;

  LineFinder(SystemCalls kernel, Path devices) {
    this.kernel = kernel;
    this.devices = devices;
  }

  /** Links are left out: Raspberry Pi OS gives one chip two numbers. */
  static List<Path> chipsIn(Path devices) {
    File[] files = devices.toFile().listFiles((folder, name) -> name.matches(CHIP_DEVICE));
    return Arrays.stream(files == null ? new File[0] : files)
        .map(File::toPath)
        .filter(path -> !Files.isSymbolicLink(path))
        .sorted()
        .toList();
  }

  /** See {@link Chip#claim}. */
  ClaimedLine claim(LineAddress address, String consumer, long flags, boolean high) {
    OnChip line = find(address);
    try (Chip chip = new Chip(kernel, devices.resolve(line.chip()))) {
      return chip.claim(line.offset(), consumer, flags, high);
    }
  }

  private OnChip find(LineAddress address) {
    if (address instanceof Broadcom pin) {
      return onlyMatch(
          address,
          chip -> IntStream.of(pin.number()).filter(n -> PI_HEADER_LABELS.contains(chip.label())),
          "a bare number is a Raspberry Pi's pin, and this is no Pi; write \"CHIP:OFFSET\" or the"
              + " line's name");
    }
    if (address instanceof OnChip line) {
      return line.chip().matches(CHIP_DEVICE)
          ? line
          : onlyMatch(
              address,
              chip -> IntStream.of(line.offset()).filter(n -> chip.label().equals(line.chip())),
              "no chip has the label \"" + line.chip() + "\"; `gpiodetect` lists them");
    }
    String name = ((Named) address).name();
    return onlyMatch(
        address,
        chip -> IntStream.range(0, chip.lineCount()).filter(n -> chip.lineName(n).equals(name)),
        "no line is named \"" + name + "\"; `gpioinfo` lists them");
  }

  /** It never guesses between two matches, since driving the wrong pin can harm a board. */
  private OnChip onlyMatch(LineAddress address, Function<Chip, IntStream> offsets, String ifNone) {
    List<OnChip> matches = new ArrayList<>();
    String whyNone = ifNone;
    for (Path path : chipsIn(devices)) {
      try (Chip chip = new Chip(kernel, path)) {
        offsets.apply(chip).forEach(offset -> matches.add(new OnChip(chip.device(), offset)));
      } catch (GpioException e) {
        whyNone = String.valueOf(e.getMessage()); // The line may well be on this chip.
      }
    }
    if (matches.size() > 1) {
      String choices =
          matches.stream().limit(4).map(String::valueOf).collect(Collectors.joining(" or "));
      throw new GpioException("\"" + address + "\" could be " + choices + "; write one of those");
    }
    if (matches.isEmpty()) {
      throw new GpioException(whyNone);
    }
    return matches.get(0);
  }
}
