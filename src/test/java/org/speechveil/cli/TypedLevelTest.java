package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.ParseResult;

class TypedLevelTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "-28 > level -28",
        "-28dB > level -28",
        "-28|dB > level -28",
        "-28 dB > level -28",
        "-28dBFS > level -28",
        "-28|dbfs|--set|mode=on > level -28",
        "--set|mode=on|-27,5dB > level -27.5",
        "--|-28dB > level -28",
        "−28 > level -28",
        "–27,5\u00A0dB FS > level -27.5",
        "-2.8e1 > level -2.8e1",
        "up > level up"
      })
  void aLevelIsSentAsAPlainNumber(String typed, String request) {
    String[] words = ("level|" + typed).split("\\|");
    ParseResult parsed = Main.commandLine(words).parseArgs(words).subcommand();
    ControlCommands.Request command = (ControlCommands.Request) parsed.commandSpec().userObject();
    assertThat(command.line()).isEqualTo(request);
  }

  @Test
  void anotherUnitIsRefusedByName() {
    Call call = Call.of("level", "-28dBA");
    assertThat(call.status()).isEqualTo(2);
    assertThat(call.err()).contains("'-28dBA' is not a level");
  }
}
