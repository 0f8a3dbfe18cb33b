package org.speechveil.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.io.Installation;
import org.speechveil.testing.Await;
import org.speechveil.testing.Child;

class MetricsTest {
  private static final Metrics METRICS =
      new Metrics(
          "Зал \"A\\B\"} 1\nspeechveil_protection{state=\"x",
          Cover.PROTECTED,
          Map.of("auto", true, "off", false),
          -26.5,
          Map.of("output", false),
          Map.of("output", 3L),
          2,
          60);

  @TempDir Path folder;

  @Test
  void promtoolAcceptsTheMetricsWhateverTheRoomIsCalled() throws IOException {
    Files.writeString(folder.resolve("room.prom"), METRICS.format());
    Child promtool = new Child(folder, Map.of(), "sh", "-c", "promtool check metrics <room.prom");

    assertThat(promtool.exit()).as(promtool.err()).isZero();
    assertThat(METRICS.format().lines().filter(line -> line.matches("speechveil_(prot|info).* 1")))
        .containsExactly(
            "speechveil_info{room=\"Зал \\\"A\\\\B\\\"} 1\\nspeechveil_protection{state=\\\"x\"} 1",
            "speechveil_protection{state=\"protected\"} 1");
  }

  @Test
  void eachExampleRuleFiresWhenItShouldAndOnlyThen() {
    Path home = Installation.home().toAbsolutePath();
    Path rules = home.resolve("deploy/monitoring/speechveil.rules.yml");
    Path cases = home.resolve("src/test/resources/org/speechveil/journal/alerts.yml");
    Child check = new Child(folder, Map.of(), "promtool", "check", "rules", rules);
    Child test = new Child(folder, Map.of(), "promtool", "test", "rules", cases);

    assertThat(check.exit()).as(check.err()).isZero();
    assertThat(test.exit()).as(test.out() + test.err()).isZero();
  }

  @Test
  void aFileThatCannotBeWrittenIsReportedOnceAndReturnsOpenToRead() throws IOException {
    List<Optional<String>> problems = new CopyOnWriteArrayList<>();
    Path path = folder.resolve("later/room.prom");
    LiveFile file = new LiveFile(path, "rw-r--r--", problems::add);
    file.replace("first");
    file.replace("second");
    Await.until(() -> !problems.isEmpty());
    Files.createDirectory(path.getParent());
    file.replace("third");
    Await.until(() -> problems.size() > 1 && path.toFile().length() == "third".length());
    file.finish();

    assertThat(problems)
        .containsExactly(
            Optional.of("cannot write " + path + ": no such file or folder"), Optional.empty());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rw-r--r--");
  }

  @Test
  void aPulseReadsBackUnlessItIsCutOrFromAnotherBoot() throws IOException {
    Pulse pulse = new RunRecord(600).pulse(METRICS.room() + "\nend\n", 5000);
    Path file = folder.resolve("pulse");

    assertThat(Pulse.read(Files.writeString(file, pulse.format()))).contains(pulse);
    assertThat(Pulse.read(Files.writeString(file, pulse.format().substring(0, 80)))).isEmpty();
    String earlier = pulse.format().replace(pulse.bootId(), "0".repeat(32));
    assertThat(Pulse.read(Files.writeString(file, earlier))).isEmpty();
  }
}
