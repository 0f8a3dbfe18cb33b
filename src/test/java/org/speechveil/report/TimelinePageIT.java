package org.speechveil.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.speechveil.journal.Cover;
import org.speechveil.journal.RoomState;
import org.speechveil.testing.Child;

/** The built command reads an export from a pipe, and Chromium shows its page. */
class TimelinePageIT {
  private static final String HOSTILE = "\"><script>document.title=1</script><img src=x> &amp;";
  private static final int PROTECTED_RGB = 0x8fd0b0;
  private static final int DEGRADED_RGB = 0xd43d0f;
  private static final int OFF_RGB = 0x27303f;

  @TempDir Path folder;

  @Test
  void theTimelineIsToScaleAShortLapseShowsAndNamesStayText() throws IOException {
    FakeJournal journal = new FakeJournal();
    FakeBoard board = journal.board(HOSTILE + "\u001b[2J").start().pass(10_800);
    board.become(new RoomState(Cover.DEGRADED, HOSTILE, "")).pass(1).become(RoomState.PROTECTED);
    board.pass(53_999).become(ProtectionReportTest.SWITCHED_OFF).pass(21_600);
    Child report = Child.speechveil(folder, Map.of(), "report", "--html", "page.html", "-");
    report.process().getOutputStream().write(journal.export());
    report.process().getOutputStream().close();
    assertThat(report.exit()).as(report.err()).isEqualTo(1);
    assertThat(report.out()).startsWith(HOSTILE + " [2J (board").contains("2 lapses");

    String shown = browse();
    assertThat(shown)
        .contains(
            "<h2>\"&gt;&lt;script&gt;document.title=1&lt;/script&gt;&lt;img src=x&gt; &amp;amp;")
        .contains("<title>Speechveil: protection report</title>");
    assertThat(Files.readString(folder.resolve("page.html"))).doesNotContain("<script", "<img");

    BufferedImage picture = ImageIO.read(folder.resolve("page.png").toFile());
    int row =
        IntStream.range(0, picture.getHeight())
            .filter(y -> count(picture, y, PROTECTED_RGB) > 100)
            .findFirst()
            .orElseThrow();
    assertThat(count(picture, row + 5, DEGRADED_RGB)).isBetween(1L, 3L);
    assertThat((double) count(picture, row + 5, PROTECTED_RGB) / count(picture, row + 5, OFF_RGB))
        .isBetween(2.9, 3.1);
  }

  private String browse() {
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1100,700",
                "--screenshot=" + folder.resolve("page.png"),
                "--dump-dom",
                folder.resolve("page.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // It will not start as root otherwise.
    }
    try (Child chromium = new Child(folder, Map.of("HOME", "" + folder), command.toArray())) {
      assertThat(chromium.exit()).as(chromium.err()).isZero();
      return chromium.out();
    }
  }

  private static long count(BufferedImage picture, int y, int rgb) {
    return IntStream.range(0, picture.getWidth())
        .filter(x -> (picture.getRGB(x, y) & 0xFFFFFF) == rgb)
        .count();
  }
}
