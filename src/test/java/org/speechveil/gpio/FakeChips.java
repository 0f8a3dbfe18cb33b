package org.speechveil.gpio;

import com.pi4j.context.Context;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.speechveil.gpio.GpioAbi.ChipInfo;
import org.speechveil.gpio.GpioAbi.LineInfo;
import org.speechveil.gpio.GpioAbi.LineRequest;
import org.speechveil.gpio.GpioAbi.LineValues;
import org.speechveil.io.AtomicFiles;

/**
 * The kernel's side of some GPIO chips, for faults that are hard to make on a real one. {@code
 * deploy/boot-test} tries the provider on a real driver.
 */
public final class FakeChips implements SystemCalls {
  private static final int ENOENT = 2;
  private static final int EIO = 5;

  /** A line, which a test may set and look at. */
  public static final class Wire {
    public String name = "";
    public String holder;
    public boolean high = true;
    public boolean broken;
    long flags;
  }

  private record FakeChip(String label, List<Wire> wires) {}

  private final Path devices;
  private final Map<Path, FakeChip> chips = new HashMap<>();
  private final Map<Integer, Object> open = new HashMap<>();
  private final List<Path> forbidden = new ArrayList<>();
  private int nextDescriptor = 3;

  public FakeChips(Path devices) {
    this.devices = devices;
  }

  /** Adds the next chip, and returns its 32 lines. */
  public List<Wire> add(String label) {
    List<Wire> wires = new ArrayList<>();
    while (wires.size() < 32) {
      wires.add(new Wire());
    }
    Path device = devices.resolve("gpiochip" + chips.size());
    AtomicFiles.write(device, "");
    chips.put(device, new FakeChip(label, wires));
    return wires;
  }

  public Context context(IntFunction<LineAddress> lines) {
    return LinuxGpio.context(new LineFinder(this, devices), lines, Optional.of(devices));
  }

  public int openFiles() {
    return open.size();
  }

  void forbid(String device) {
    forbidden.add(devices.resolve(device));
  }

  @Override
  public int open(Path device) {
    if (forbidden.contains(device)) {
      return -EACCES;
    }
    return chips.containsKey(device) ? descriptorFor(chips.get(device)) : -ENOENT;
  }

  @Override
  public int ioctl(int descriptor, int request, ByteBuffer fields) {
    if (open.get(descriptor) instanceof FakeChip chip) {
      return onChip(chip, request, fields);
    }
    if (!(open.get(descriptor) instanceof Wire wire) || wire.broken) {
      return -EIO;
    }
    if (request == LineValues.SET) {
      wire.high = fields.getLong(LineValues.BITS) == 1;
    }
    fields.putLong(LineValues.BITS, wire.high ? 1 : 0);
    return 0;
  }

  @Override
  public void close(int descriptor) {
    if (open.remove(descriptor) instanceof Wire wire) {
      wire.holder = null;
    }
  }

  @Override
  public String describe(int errno) {
    return "error " + errno;
  }

  private int onChip(FakeChip chip, int request, ByteBuffer fields) {
    if (request == ChipInfo.GET) {
      GpioAbi.putText(fields, ChipInfo.LABEL, chip.label());
      fields.putInt(ChipInfo.LINES, chip.wires().size());
      return 0;
    }
    if (request == LineInfo.GET) {
      Wire wire = chip.wires().get(fields.getInt(LineInfo.OFFSET));
      GpioAbi.putText(fields, LineInfo.NAME, wire.name);
      GpioAbi.putText(fields, LineInfo.CONSUMER, wire.holder == null ? "" : wire.holder);
      return 0;
    }
    Wire wire = chip.wires().get(fields.getInt(LineRequest.OFFSET));
    if (wire.holder != null || wire.broken) {
      return wire.broken ? -EIO : -EBUSY;
    }
    wire.holder = GpioAbi.text(fields, LineRequest.CONSUMER);
    wire.flags = fields.getLong(LineRequest.FLAGS);
    if (wire.flags == GpioAbi.FLAG_OUTPUT) {
      wire.high = fields.getLong(LineRequest.ATTRIBUTE_VALUES) == 1;
    }
    fields.putInt(LineRequest.DESCRIPTOR, descriptorFor(wire));
    return 0;
  }

  private int descriptorFor(Object file) {
    open.put(nextDescriptor, file);
    return nextDescriptor++;
  }
}
