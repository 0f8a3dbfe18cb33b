package org.speechveil.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.io.Installation;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;
import org.speechveil.testing.SoundServer;

/** The shipped sketch, on a simulated ATmega328P, talks to the built daemon. */
class PanelSketchIT {
  private static final int SWITCH_OFF = 2;
  private static final int SWITCH_ON = 3;
  private static final int LEVEL_UP = 4;
  private static final int ALARM = 6;
  private static final DoublePredicate SOUNDING = dbfs -> dbfs > -32;
  private static final DoublePredicate SILENT = dbfs -> dbfs < -80;

  @TempDir Path folder;

  @Test
  void theSketchWorksTheDaemonAndShowsItsState() throws IOException {
    Path script = Installation.home().toAbsolutePath().resolve("deploy/test/panel/build");
    Child build = new Child(folder, Map.of(), script, folder);
    assertThat(build.exit()).as(build.err()).isZero();
    try (SoundServer server = new SoundServer(folder);
        Child hiss = server.hiss();
        Child room = server.listen("corridor");
        Child uno = new Child(folder, Map.of(), folder.resolve("uno"), "panel.elf", "port")) {
      set(uno, SWITCH_ON, true);
      Await.until(() -> Files.exists(folder.resolve("port")), uno::err);
      try (Child daemon = daemon(server)) {
        awaitStatus("\"mode\":\"on\"", daemon);
        awaitLamps(uno, "ready=1");
        hear(room, SOUNDING, daemon);

        set(uno, LEVEL_UP, true);
        awaitStatus("\"level_dbfs\":-24", daemon);
        set(uno, LEVEL_UP, false);

        set(uno, ALARM, true);
        hear(room, SILENT, daemon);
        awaitLamps(uno, "ready=1 masking=0");
        set(uno, ALARM, false);
        hear(room, SOUNDING, daemon);
      }
      // The daemon was killed, and could not say so.
      awaitLamps(uno, "ready=0 masking=0 fault=1");

      set(uno, SWITCH_ON, false);
      set(uno, SWITCH_OFF, true);
      set(uno, ALARM, true);
      try (Child daemon = daemon(server)) {
        awaitStatus("\"mode\":\"off\"", daemon);
        awaitStatus("\"alarm\":true", daemon);
      }
      assertThat(hiss.process().isAlive()).isTrue();
    }
  }

  private Child daemon(SoundServer server) throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("test.conf"),
            """
            audio.buffer-millis = 200
            panel.serial.port = port
            control.socket = control.sock
            state.directory = state
            """);
    return Child.speechveil(folder, server.environment("corridor"), "run", "--config", config);
  }

  private static void set(Child uno, int pin, boolean closed) {
    uno.type(pin + (closed ? " 1\n" : " 0\n"));
  }

  private static void awaitLamps(Child uno, String lamps) {
    Await.until(
        () -> uno.out().lines().reduce("", (earlier, later) -> later).startsWith(lamps), uno::out);
  }

  private static void hear(Child listener, DoublePredicate level, Child daemon) {
    Await.until(() -> level.test(SoundServer.latestDbfs(listener)), daemon::err);
  }

  private void awaitStatus(String field, Child daemon) {
    Await.until(
        () ->
            ControlClient.askIfRunning(folder.resolve("control.sock"), "status json")
                .filter(reply -> reply.text().contains(field))
                .isPresent(),
        daemon::err);
  }
}
