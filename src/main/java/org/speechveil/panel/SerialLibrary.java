package org.speechveil.panel;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.FileErrors;
import org.speechveil.io.NativeCode;

/**
 * Loads jSerialComm, and undoes two of its habits. It loads whatever it finds in a temporary folder
 * that anyone can write, so it is given its code in a private one. And its native code makes the
 * whole process ignore SIGHUP, which the JVM will not take back, so that signal's handler is saved
 * and restored through the C library.
 */
final class SerialLibrary {
  private static final int SIGHUP = 1;

  /** More than {@code struct sigaction} takes on any Linux. */
  private static final int SIGACTION_BYTES = 256;

  /** The builds in jSerialComm's jar. It tries them in turn, until one loads. */
  private static final List<String> PROCESSORS =
      List.of("x86_64", "x86", "armv5", "armv6hf", "armv7hf", "armv8_32", "armv8_64", "ppc64le");

  private static boolean loaded;

  /** The call that we need from the C library. */
  interface Libc extends Library {
    int sigaction(int signal, byte @Nullable [] action, byte @Nullable [] previous);
  }

  private SerialLibrary() {}

  /** Finds a port, and loads the library if this is the first. */
  static synchronized SerialPort port(String device) {
    if (!loaded) {
      NativeCode.load();
      Libc libc = Native.load(null, Libc.class);
      byte[] handler = new byte[SIGACTION_BYTES];
      libc.sigaction(SIGHUP, null, handler);
      try {
        NativeCode.inPrivateFolder(SerialLibrary::loadFrom);
      } finally {
        libc.sigaction(SIGHUP, handler, null);
      }
      loaded = true;
    }
    return SerialPort.getCommPort(device);
  }

  private static void loadFrom(Path folder) {
    for (String processor : PROCESSORS) {
      String name = "Linux/" + processor + "/libjSerialComm.so";
      try (InputStream code = SerialPort.class.getResourceAsStream("/" + name)) {
        if (code != null) {
          Files.createDirectories(folder.resolve(name).getParent());
          Files.copy(code, folder.resolve(name));
        }
      } catch (IOException e) {
        throw new UnsatisfiedLinkError("cannot unpack jSerialComm: " + FileErrors.describe(e));
      }
    }
    System.setProperty("jSerialComm.library.path", folder.toString());
    // It also empties its shared folder, following links. Nobody can prepare one of this name.
    System.setProperty("fazecast.jSerialComm.appid", UUID.randomUUID().toString());
    SerialPort.getVersion(); // Any call makes it load.
  }
}
