package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;

/** The doctor often runs as root, so it must not trust what others have left in shared folders. */
class NativeLibrariesIT {
  @TempDir Path folder;

  @Test
  void theDoctorLoadsOnlyWhatItUnpackedItself() throws IOException {
    // The version is in the folder's name. SerialPort.getVersion() would load the library here.
    String jar = SerialPort.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    String version = jar.replaceFirst(".*-(.*)\\.jar", "$1");
    Path shared = Files.createDirectories(folder.resolve("jSerialComm/" + version));
    String processor = System.getProperty("os.arch").equals("amd64") ? "x86_64" : "armv8_64";
    try (InputStream code =
        SerialPort.class.getResourceAsStream("/Linux/" + processor + "/libjSerialComm.so")) {
      Files.copy(code, shared.resolve("libjSerialComm.so"));
    }
    Path bystander = Files.createFile(shared.resolveSibling("bystander"));

    String places = "-Djava.io.tmpdir=%s -Duser.home=%1$s".formatted(folder);
    try (Terminal panel = new Terminal(folder.resolve("port"));
        Child doctor =
            Child.speechveil(
                folder,
                Map.of("SPEECHVEIL_JAVA_OPTS", places, "XDG_CACHE_HOME", shared.toString()),
                "doctor",
                "--set=panel.serial.port=port",
                "--set=audio.input=absent",
                "--set=audio.output=absent",
                "--set=control.socket=control.sock")) {
      Await.until(() -> panel.lines() > 0, doctor::err);
      List<String> unpacked = librariesUnderTheFolder(doctor);
      assertThat(unpacked).anyMatch(line -> line.contains("libjSerialComm"));
      assertThat(unpacked).anyMatch(line -> line.contains("/jna"));
      assertThat(unpacked).allMatch(line -> line.matches(".*/speechveil-\\d+/.* \\(deleted\\)"));
    }
    assertThat(bystander).exists();
  }

  private List<String> librariesUnderTheFolder(Child child) {
    try {
      return Files.readAllLines(Path.of("/proc/" + child.process().pid() + "/maps")).stream()
          .filter(line -> line.contains(" r-xp ") && line.contains(folder.toString()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
