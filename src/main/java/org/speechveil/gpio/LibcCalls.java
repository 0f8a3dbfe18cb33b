package org.speechveil.gpio;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.speechveil.io.NativeCode;

/** The system calls, through the C library. */
final class LibcCalls implements SystemCalls {
  private static final int O_RDWR = 2;
  private static final int O_CLOEXEC = 0x80000;

  /**
   * JNA's direct binding, which costs less than its proxies: inputs are read 200 times a second.
   */
  private static final class Libc {
    static {
      NativeCode.bind(Libc.class, "");
    }

    static native int open(String path, int flags);

    static native int ioctl(int descriptor, NativeLong request, byte[] structure);

    static native int close(int descriptor);

    static native String strerror(int errno);
  }

  LibcCalls() {
    NativeCode.load();
  }

  @Override
  public int open(Path device) {
    return orErrno(Libc.open(device.toString(), O_RDWR | O_CLOEXEC));
  }

  @Override
  @SuppressWarnings("ByteBufferBackingArray") // GpioAbi.structure allocates each one whole.
  public int ioctl(int descriptor, int request, ByteBuffer structure) {
    // The request is an unsigned long, which has 32 bits on armhf and 64 on arm64.
    NativeLong unsigned = new NativeLong(Integer.toUnsignedLong(request), true);
    return orErrno(Libc.ioctl(descriptor, unsigned, structure.array()));
  }

  @Override
  public void close(int descriptor) {
    Libc.close(descriptor);
  }

  @Override
  public String describe(int errno) {
    return Libc.strerror(errno);
  }

  private static int orErrno(int result) {
    return result < 0 ? -Native.getLastError() : result;
  }
}
