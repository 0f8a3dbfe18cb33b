package org.speechveil.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.speechveil.io.Installation;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;

/**
 * A real systemd-journald with the package's drop-in and catalog. It has mount and network
 * namespaces of its own, in which /run and /var are folders of the test, so it never meets the
 * machine's journal. It needs root.
 */
final class PrivateJournald implements AutoCloseable {
  private static final String SET_UP =
      """
      set -eu
      mkdir -p run/systemd/journald.conf.d var/log var/lib/systemd/catalog catalog etc
      cp /etc/machine-id etc
      cp "$0/speechveil.catalog" catalog
      cp "$0/journald.conf" run/systemd/journald.conf.d/60-speechveil.conf
      printf '[Journal]\\nReadKMsg=no\\nAudit=\\n' >run/systemd/journald.conf.d/90-test.conf
      mount --no-mtab --bind catalog /usr/lib/systemd/catalog
      mount --no-mtab --bind var /var
      mount --no-mtab --bind run /run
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
    Await.until(
        () -> root.resolve("run/systemd/journal/io.systemd.journal").toFile().exists(),
        journald::err);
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
