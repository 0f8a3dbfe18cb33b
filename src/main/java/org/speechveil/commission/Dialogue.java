package org.speechveil.commission;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.BadInputException;

/** Questions and answers with the installer, a line at a time. */
final class Dialogue {
  private static final int COLUMNS = 79;

  /** The input has ended, or the installer has given up. */
  static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final BufferedReader in;
  private final PrintWriter out;
  private final Set<String> agreed = new HashSet<>();
  private @Nullable CompletableFuture<Optional<String>> awaited;

  Dialogue(Reader in, PrintWriter out) {
    this.in = new BufferedReader(in);
    this.out = out;
  }

  /** A paragraph, broken between words to fit a terminal. */
  void say(String text) {
    out.println(wrapped(text));
    out.flush();
  }

  /** A line of a table, as it stands. */
  void show(String line) {
    out.println(line);
    out.flush();
  }

  /** Replaces the line that the cursor is on. */
  void overwrite(String line) {
    out.print("\r" + line);
    out.flush();
  }

  /** The answer, or the usual one if only Enter is pressed. */
  String ask(String question, String usual) {
    out.print(wrapped(question + (usual.isEmpty() ? "" : " [" + usual + "]")) + " ");
    out.flush();
    String answer = takeLine();
    return answer.isEmpty() ? usual : answer;
  }

  /** Asks until the reader takes the answer without a {@link BadInputException}. */
  <T> T ask(String question, String usual, Function<String, T> reader) {
    while (true) {
      try {
        return reader.apply(ask(question, usual));
      } catch (BadInputException e) {
        say("  " + e.getMessage());
      }
    }
  }

  boolean confirm(String question, boolean usual) {
    return ask(
        question + (usual ? " [Y/n]" : " [y/N]"),
        "",
        answer -> {
          if (!answer.matches("(?i)|y|yes|n|no")) {
            throw new BadInputException("answer y or n");
          }
          return answer.isEmpty() ? usual : answer.matches("(?i)y|yes");
        });
  }

  /** A question that is not asked again once the answer has been yes. */
  boolean agrees(String question) {
    if (!agreed.contains(question) && confirm(question, false)) {
      agreed.add(question);
    }
    return agreed.contains(question);
  }

  int askNumber(String question, int usual, int most) {
    return ask(
        question,
        String.valueOf(usual),
        answer -> {
          int number = answer.matches("\\d{1,6}") ? Integer.parseInt(answer) : 0;
          if (number < 1 || number > most) {
            throw new BadInputException("answer with a number from 1 to " + most);
          }
          return number;
        });
  }

  void awaitEnter(String instruction) {
    ask(instruction + " Then press Enter.", "");
  }

  /** Does something that a cable or a noise may spoil, as often as the installer wants. */
  <T> Optional<T> attempt(Supplier<T> work) {
    do {
      try {
        return Optional.of(work.get());
      } catch (BadInputException | UncheckedIOException e) {
        say("That failed: " + e.getMessage());
      }
    } while (confirm("Try again?", true));
    return Optional.empty();
  }

  /** Whether {@link #takeLine} would return at once. */
  boolean hasLine() {
    return nextLine().isDone();
  }

  String takeLine() {
    Optional<String> line = nextLine().join();
    awaited = null;
    return line.orElseThrow(Stopped::new).strip();
  }

  /** Read on a thread of its own, so that a meter can move meanwhile. */
  private CompletableFuture<Optional<String>> nextLine() {
    if (awaited == null) {
      awaited = CompletableFuture.supplyAsync(this::readLine);
    }
    return awaited;
  }

  private Optional<String> readLine() {
    try {
      return Optional.ofNullable(in.readLine());
    } catch (IOException e) {
      // A terminal that has hung up gives an error in place of an end.
      return Optional.empty();
    }
  }

  static String wrapped(String text) {
    return text.replaceAll("(?m)(?=.{%d})(.{1,%d}) ".formatted(COLUMNS + 1, COLUMNS), "$1\n");
  }
}
