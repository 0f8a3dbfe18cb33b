package org.speechveil.io;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.speechveil.Internal;

/**
 * The one way in to JNA. JNA unpacks its native part and then loads it, so whoever can write to
 * that folder can run code as this user, who may be root. Left alone, it takes the folder from the
 * environment and checks nothing.
 */
@Internal
public final class NativeCode {
  private static final int WRITABLE_BY_OTHERS = 0b000_010_010;

  /** In a folder with this bit, such as /tmp, only an entry's owner can replace it. */
  private static final int STICKY = 1 << 9;

  private static final Pattern CAPITAL = Pattern.compile("(?=[A-Z])");

  private static boolean loaded;

  private NativeCode() {}

  /**
   * Loads JNA. Call it before any other use of JNA.
   *
   * @throws UnsatisfiedLinkError if no safe folder lets code run
   */
  public static synchronized void load() {
    if (!loaded) {
      // Otherwise JNA runs ldconfig to list folders that the system's loader searches anyway.
      System.getProperties().putIfAbsent("jna.platform.library.path", "");
      inPrivateFolder(
          folder -> {
            System.setProperty("jna.tmpdir", folder.toString());
            Native.getNativeSize(int.class);
          });
      loaded = true;
    }
  }

  /**
   * Binds a class's native methods to functions that the process has loaded: with the prefix {@code
   * snd_}, {@code pcmOpen} calls {@code snd_pcm_open}. Such calls allocate nothing.
   */
  public static void bind(Class<?> methods, String prefix) {
    load();
    Map<String, Object> options = new HashMap<>();
    FunctionMapper names =
        (library, method) ->
            prefix + CAPITAL.matcher(method.getName()).replaceAll("_").toLowerCase(Locale.ROOT);
    options.put(Library.OPTION_FUNCTION_MAPPER, names);
    Native.register(methods, NativeLibrary.getProcess(options));
  }

  /**
   * Runs an action that unpacks and loads a library, in a new folder that no other user can change
   * and that lets code run. The folder is then removed.
   *
   * @throws UnsatisfiedLinkError if there is no place for such a folder
   */
  public static void inPrivateFolder(Consumer<Path> action) {
    List<String> places = places();
    for (String place : places) {
      try {
        Path parent = Path.of(place).toRealPath();
        if (isSafe(parent) && ranIn(Files.createTempDirectory(parent, "speechveil-"), action)) {
          return;
        }
      } catch (IOException e) {
        // It is absent or read-only; the next may serve.
      }
    }
    throw new UnsatisfiedLinkError(
        "native code needs a folder that is writable, closed to other users and not mounted"
            + " noexec, and none of these is: "
            + String.join(", ", places));
  }

  /** Whether only this user and root can replace what this user puts in a folder. */
  static boolean isSafe(Path realFolder) throws IOException {
    Object self = Files.getAttribute(Path.of("/proc/self"), "unix:uid");
    for (Path folder = realFolder; folder != null; folder = folder.getParent()) {
      Object owner = Files.getAttribute(folder, "unix:uid");
      int mode = (Integer) Files.getAttribute(folder, "unix:mode");
      boolean open = (mode & WRITABLE_BY_OTHERS) != 0 && (mode & STICKY) == 0;
      if (open || !(owner.equals(self) || owner.equals(0))) {
        return false;
      }
    }
    return true;
  }

  private static List<String> places() {
    List<String> places = new ArrayList<>(List.of(System.getProperty("java.io.tmpdir")));
    String runtime = System.getenv("XDG_RUNTIME_DIR");
    if (runtime != null) {
      places.add(runtime);
    }
    places.addAll(List.of("/var/tmp", "/dev/shm", System.getProperty("user.home")));
    return places;
  }

  private static boolean ranIn(Path folder, Consumer<Path> action) throws IOException {
    try {
      // The kernel calls no file executable on a file system that is mounted noexec.
      Path probe = Files.createFile(folder.resolve("probe"));
      boolean runnable = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
      Files.delete(probe);
      if (runnable) {
        action.accept(folder);
      }
      return runnable;
    } finally {
      remove(folder.toFile());
    }
  }

  /** What cannot be removed is left: it is private, and the library is loaded by now. */
  private static void remove(File file) {
    for (File entry : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      remove(entry);
    }
    file.delete();
  }
}
