package org.speechveil.gpio;

import java.nio.ByteBuffer;
import java.nio.file.Path;

/** What this package asks of the kernel. A call that fails returns the negative of its errno. */
interface SystemCalls {
  int EPERM = 1;
  int EACCES = 13;
  int EBUSY = 16;
  int EINVAL = 22;

  int open(Path device);

  /** The kernel reads the structure, and writes its answer into it. */
  int ioctl(int descriptor, int request, ByteBuffer structure);

  void close(int descriptor);

  String describe(int errno);
}
