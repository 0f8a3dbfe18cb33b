package org.speechveil.gpio;

import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Any text is refused, or is an address that reads back as itself. */
public final class LineAddressFuzz {
  private LineAddressFuzz() {}

  public static void fuzzerTestOneInput(byte[] data) {
    Optional<LineAddress> address = LineAddress.parse(new String(data, StandardCharsets.UTF_8));
    if (address.isPresent() && !LineAddress.parse(address.get().toString()).equals(address)) {
      throw new AssertionError(address.get() + " does not read back");
    }
  }
}
