package org.speechveil.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.StringJoiner;
import org.speechveil.audio.SoundCard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "Lists the sound cards, by the names for audio.input and audio.output.")
final class DevicesCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    List<SoundCard> cards = SoundCard.all();
    if (cards.isEmpty()) {
      spec.commandLine()
          .getErr()
          .println("No sound card: plug one in, and see that this user is in the group audio.");
      return;
    }
    int width = cards.stream().mapToInt(card -> card.name().length()).reduce(4, Math::max);
    String row = "%-" + width + "s  %-12s  %s%s%n";
    PrintWriter out = spec.commandLine().getOut();
    out.printf(row, "NAME", "FREE", "DESCRIPTION", "");
    for (SoundCard card : cards) {
      String free = ((card.captures() ? "input " : "") + (card.plays() ? "output" : "")).strip();
      out.printf(
          row, card.name(), free.isEmpty() ? "(busy)" : free, card.description(), channels(card));
    }
  }

  /** Such as {@code " (2 in, 4 out)"}, with as much as the card tells. */
  private static String channels(SoundCard card) {
    StringJoiner counts = new StringJoiner(", ", " (", ")").setEmptyValue("");
    card.inputs().ifPresent(count -> counts.add(count + " in"));
    card.outputs().ifPresent(count -> counts.add(count + " out"));
    return counts.toString();
  }
}
