package org.speechveil.service;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.NativeCode;

/**
 * The daemon's side of {@code Type=notify}. A notification is a datagram on a Unix socket, which
 * Java 17 cannot send, so it goes through JNA; outside systemd, JNA is never loaded. One thread may
 * call.
 */
final class Systemd {
  private static final short AF_UNIX = 1;
  private static final int SOCK_DGRAM = 2;
  private static final int MSG_DONTWAIT = 0x40;

  /** The calls that we need from the C library. */
  interface Libc extends Library {
    int socket(int domain, int type, int protocol);

    NativeLong sendto(int fd, byte[] data, NativeLong length, int flags, byte[] to, int toLength)
        throws LastErrorException;
  }

  private final @Nullable String socketName;
  private final long feedMillis;
  private final Journal journal;
  private @Nullable Libc libc;
  private int socket = -1;
  private long feedDueMillis = Long.MIN_VALUE;
  private String shown = "";
  private boolean complained;

  Systemd(Map<String, String> environment, Journal journal) {
    this.journal = journal;
    socketName = environment.get("NOTIFY_SOCKET");
    String watchdogMicros = environment.getOrDefault("WATCHDOG_USEC", "");
    feedMillis = watchdogMicros.matches("\\d{1,18}") ? Long.parseLong(watchdogMicros) / 4000 : 0;
  }

  /** The first call says that the service is ready. The watchdog is fed only with progress. */
  void report(String summary, boolean progressing, long nowMillis) {
    if (!summary.equals(shown)
        && send((shown.isEmpty() ? "READY=1\n" : "") + "STATUS=" + summary)) {
      shown = summary;
    }
    if (feedMillis > 0 && progressing && nowMillis >= feedDueMillis && send("WATCHDOG=1")) {
      feedDueMillis = nowMillis + feedMillis;
    }
  }

  void stopping() {
    send("STOPPING=1");
  }

  private boolean send(String message) {
    if (socketName == null) {
      return false;
    }
    byte[] data = message.getBytes(StandardCharsets.UTF_8);
    byte[] address = address(socketName);
    try {
      if (libc == null) {
        NativeCode.load();
        libc = Native.load(null, Libc.class);
        socket = libc.socket(AF_UNIX, SOCK_DGRAM, 0);
      }
      libc.sendto(socket, data, new NativeLong(data.length), MSG_DONTWAIT, address, address.length);
      return true;
    } catch (LastErrorException | LinkageError e) {
      if (!complained) {
        journal.error("cannot notify systemd at " + socketName + ": " + e.getMessage());
      }
      complained = true;
      return false;
    }
  }

  /** A {@code sockaddr_un}. A name that starts with @ is in the abstract namespace. */
  private static byte[] address(String name) {
    byte[] path = name.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
    return ByteBuffer.allocate(Short.BYTES + path.length)
        .order(ByteOrder.nativeOrder())
        .putShort(AF_UNIX)
        .put(path)
        .array();
  }
}
