package org.speechveil.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.speechveil.io.Installation;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;

/**
 * A real systemd-journald with the package's drop-in and catalog. It has mount and network
 * namespaces of its own, in which /run and /var start empty, so it never meets the machine's
 * journal. It needs root.
 */
final class PrivateJournald implements AutoCloseable {
  private static final String SET_UP =
      """
      set -eu
      mkdir -p var/log var/lib/systemd/catalog catalog
      cp "$0/speechveil.catalog" catalog
      mount --no-mtab --bind catalog /usr/lib/systemd/catalog
      mount --no-mtab --bind var /var
      mount --no-mtab --types tmpfs tmpfs /run
      mkdir -p /run/systemd/journald.conf.d
      cp "$0/journald.conf" /run/systemd/journald.conf.d/60-speechveil.conf
      printf '[Journal]\\nReadKMsg=no\\nAudit=\\n' >/run/systemd/journald.conf.d/90-test.conf
      echo mounted
      journalctl --update-catalog
      exec /lib/systemd/systemd-journald
      """;

  private final Path root;
  private final Child journald;

  PrivateJournald(Path root) {
    this.root = root;
    Path shipped = Installation.home().toAbsolutePath().resolve("deploy/monitoring");
    journald =
        new Child(root, Map.of(), "unshare", "--mount", "--net", "sh", "-c", SET_UP, shipped);
    journald.awaitOut("mounted");
    Await.until(
        () -> Files.exists(files().resolve("run/systemd/journal/io.systemd.journal")),
        journald::err);
  }

  /** The file system as this journald sees it. */
  Path files() {
    return Path.of("/proc/" + journald.process().pid() + "/root");
  }

  /** Starts a command for which this is the machine's journal. */
  Child start(Map<String, String> environment, Object... command) {
    Stream<String> enter =
        Stream.of(
            "nsenter", "--mount", "--target=" + journald.process().pid(), "env", "--chdir=" + root);
    return new Child(root, environment, Stream.concat(enter, Arrays.stream(command)).toArray());
  }

  String journalctl(Object... words) {
    Child journalctl =
        start(Map.of(), Stream.concat(Stream.of("journalctl"), Arrays.stream(words)).toArray());
    assertThat(journalctl.exit()).as(journalctl.err()).isZero();
    return journalctl.out();
  }

  void signal(String name) {
    journald.signal(name);
  }

  @Override
  public void close() {
    journald.close();
  }
}
