package org.speechveil.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import picocli.CommandLine;

class PlainRunTest {
  @Example
  void theServicesOwnCallNeedsNoPicocli() {
    assertThat(PlainRun.read("run", "--wait-for-cards", "--set", "mode=on")).isPresent();
  }

  @Property
  void whatIsReadIsWhatPicocliWouldRead(@ForAll("words") List<String> words) {
    String[] args = ("run " + String.join(" ", words)).split(" ");
    Optional<Launch> plain = PlainRun.read(args);
    if (plain.isPresent()) {
      CommandLine line =
          Main.commandLine(args).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
      RunCommand command =
          (RunCommand) line.parseArgs(args).subcommand().commandSpec().userObject();
      assertThat(plain).contains(command.launch());
    }
  }

  @Provide
  Arbitrary<List<String>> words() {
    String all =
        "--pipe|--pipe=true|--wait-for-cards|--mode|--mode=on|--mode OFF|--mode=|--mode loud|--set"
            + "|--set a=b|--set=a=b,c|--set --pipe|--config x|--config=@y|--config run|--|-h|on";
    return Arbitraries.of(all.split("\\|")).list().ofMaxSize(4);
  }
}
