package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  private static final String ENTRY =
      """
      __REALTIME_TIMESTAMP=1740988%03d000000
      __MONOTONIC_TIMESTAMP=%1$d000000
      _BOOT_ID=1
      _HOSTNAME=the "east" room
      _SYSTEMD_UNIT=speechveil.service
      MESSAGE=%s

      """;

  @TempDir Path folder;
  private Path export;

  @BeforeEach
  void export() throws IOException {
    export =
        Files.writeString(
            folder.resolve("room.export"),
            ENTRY.formatted(100, "mode on, set by the configuration")
                + ENTRY.formatted(160, "mode off, set by the timer night.timer; the room is not")
                + ENTRY.formatted(190, "mode on, set by the command line"));
  }

  @Test
  void itExitsOneOnlyIfTheSpanHadALapse() {
    Call whole = Call.of("report", "--json", export);
    assertThat(whole.status()).isEqualTo(1);
    assertThat(whole.out())
        .contains("\"name\":\"the \\\"east\\\" room\"", "\"protected_seconds\":60,")
        .contains("\"seconds\":30,\"state\":\"off\"", "\"source\":\"night.timer\"");

    Call before = Call.of("report", "--until", "@1740988160", export);
    assertThat(before.status()).isZero();
    assertThat(before.out()).endsWith("Protected throughout.\n");
  }

  @Test
  void aWrongCallExitsTwoAndLosesNothing() {
    assertRefused("earlier than --until", "report", "--since", "-1h", "--until", "-2h", export);
    assertRefused("it has: the \"east\" room", "report", "--room", "west", export);
    assertRefused("no such file", "report", folder.resolve("absent"));
    assertRefused("room.export", "report", "--html", export, export);
    assertThat(export).content().startsWith("__REALTIME");
  }

  private static void assertRefused(String why, Object... words) {
    Call call = Call.of(words);
    assertThat(call.status()).isEqualTo(2);
    assertThat(call.err()).contains(why).hasLineCount(1);
  }
}
