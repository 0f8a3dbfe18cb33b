package org.speechveil.journal;

import com.sun.jna.LastErrorException;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.speechveil.Internal;
import org.speechveil.io.NativeCode;

/**
 * Sends entries with their fields to the journald that reads this process's standard error. That
 * takes a datagram on a Unix socket, which Java 17 can send only through JNA. On a terminal or a
 * pipe, JNA is not loaded. One thread may call, and it waits while journald does.
 */
@Internal
public final class JournalSocket {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int EINTR = 4;
  private static final int STANDARD_ERROR = 2;
  private static final int ADDRESS_BYTES = 110;

  private final int descriptor;
  private final byte[] address;
  private final String room;

  private JournalSocket(int descriptor, Path path, String room) {
    this.descriptor = descriptor;
    this.room = room;
    byte[] name = path.toString().getBytes(StandardCharsets.UTF_8);
    address =
        ByteBuffer.allocate(Short.BYTES + name.length)
            .order(ByteOrder.nativeOrder())
            .putShort(AF_UNIX)
            .put(name)
            .array();
  }

  /** A quick test that rules out a terminal, a pipe and a file. */
  public static boolean mayBeListening() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().startsWith("socket:");
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Empty unless standard error leads to a journald. The socket itself is asked, since {@code
   * JOURNAL_STREAM} is inherited by programs whose output goes elsewhere, and systemd-cat may not
   * set it. That also finds the journald of a namespace.
   */
  public static Optional<JournalSocket> open(String room) {
    if (!mayBeListening()) {
      return Optional.empty();
    }
    try {
      NativeCode.bind(JournalSocket.class, "");
      String stream = peerOfStandardError();
      if (!stream.startsWith("/") || !stream.endsWith("/stdout")) {
        return Optional.empty();
      }
      Path path = Path.of(stream).resolveSibling("socket");
      return Optional.of(new JournalSocket(socket(AF_UNIX, SOCK_DGRAM, 0), path, room));
    } catch (LastErrorException | LinkageError e) {
      return Optional.empty();
    }
  }

  /** False if journald did not take it. */
  public boolean send(JournalEntry entry) {
    byte[] datagram = entry.encode(room);
    while (true) {
      try {
        sendto(descriptor, datagram, new NativeLong(datagram.length), 0, address, address.length);
        return true;
      } catch (LastErrorException e) {
        if (e.getErrorCode() != EINTR) {
          return false;
        }
      }
    }
  }

  private static String peerOfStandardError() {
    byte[] peer = new byte[ADDRESS_BYTES];
    getpeername(STANDARD_ERROR, peer, new int[] {peer.length});
    int end = Short.BYTES;
    while (end < peer.length && peer[end] != 0) {
      end++;
    }
    return new String(peer, Short.BYTES, end - Short.BYTES, StandardCharsets.UTF_8);
  }

  private static native int socket(int domain, int type, int protocol) throws LastErrorException;

  private static native int getpeername(int descriptor, byte[] address, int[] length)
      throws LastErrorException;

  private static native NativeLong sendto(
      int descriptor, byte[] data, NativeLong length, int flags, byte[] to, int toLength)
      throws LastErrorException;
}
