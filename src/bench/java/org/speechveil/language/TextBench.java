package org.speechveil.language;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.io.TextFiles;

/** Compares 20,000 random words with a real text: {@code deploy/bench text LANGUAGE FILE}. */
public final class TextBench {
  private static final int WORDS = 20_000;
  private static final Pattern WORD = Pattern.compile("\\p{L}+(?:'\\p{L}+)*");

  private TextBench() {}

  public static void main(String[] args) {
    String text = TextFiles.read(Path.of(args[1])).toLowerCase(Locale.ROOT).replace('’', '\'');
    List<String> real = WORD.matcher(text).results().map(MatchResult::group).toList();
    RandomText random = new RandomText(LanguagePack.load(args[0]), CryptoRandom.fromSeed(1));
    List<String> made = Stream.generate(() -> random.next().toString()).limit(WORDS).toList();
    System.out.printf("letters a word: real %.2f, random %.2f%n", mean(real), mean(made));
    System.out.printf(
        "overlap of word lengths %.2f, of letters %.2f, of letter pairs %.2f%n",
        overlap(real, made, word -> Stream.of("" + word.length())),
        overlap(real, made, word -> runs(word, 1)),
        overlap(real, made, word -> runs("_" + word + "_", 2)));
  }

  private static double mean(List<String> words) {
    return words.stream().mapToInt(String::length).average().orElseThrow();
  }

  private static Stream<String> runs(String word, int length) {
    return IntStream.rangeClosed(length, word.length())
        .mapToObj(end -> word.substring(end - length, end));
  }

  /** The share that the two texts' distributions of some feature have in common. */
  private static double overlap(
      List<String> one, List<String> other, Function<String, Stream<String>> features) {
    Map<String, Double> others = shares(other.stream().flatMap(features).toList());
    return shares(one.stream().flatMap(features).toList()).entrySet().stream()
        .mapToDouble(share -> Math.min(share.getValue(), others.getOrDefault(share.getKey(), 0.0)))
        .sum();
  }

  private static Map<String, Double> shares(List<String> values) {
    return values.stream().collect(Collectors.toMap(v -> v, v -> 1.0 / values.size(), Double::sum));
  }
}
