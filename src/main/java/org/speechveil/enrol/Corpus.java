package org.speechveil.enrol;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.speechveil.io.BadInputException;
import org.speechveil.io.TextFiles;

/** Finds an enrolment's recordings, labels and sentences among the files that a person names. */
public final class Corpus {
  private static final Pattern AUDIO =
      Pattern.compile(
          "(?i).*\\.(wav|aiff?|flac|mp3|m4a|aac|ogg|opus|amr|3gp|g722"
              + "|sph|nist|ts|mts|m2ts|mp4|mov|webm|wma|caf|mpg)");
  private static final Pattern LABELS = Pattern.compile("(?i).*\\.(lab|textgrid|phn|rec)");
  private static final Pattern PLAIN_TEXT = Pattern.compile("(?i).*\\.txt");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private static final int MAX_TEXT_BYTES = 256 << 10;

  private Corpus() {}

  /** The files, with each folder replaced by its recordings in order: take 2 before take 10. */
  public static List<Path> recordings(List<Path> paths) {
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      List<Path> found = Files.isDirectory(path) ? list(path, AUDIO) : List.of(path);
      if (found.isEmpty()) {
        throw BadInputException.in(path, "the folder holds no recordings");
      }
      files.addAll(found);
    }
    return files;
  }

  /** Reads each file when it is asked for. */
  public static List<Supplier<Speech>> readers(List<Path> files) {
    return files.stream().<Supplier<Speech>>map(file -> () -> Speech.read(file)).toList();
  }

  /**
   * Each recording with the labels, and the reference if there is a folder of them, of its name.
   */
  public static List<Enrolment.Marked> paired(
      List<Path> recordings, @Nullable Path references, Path labels, @Nullable String tier) {
    Map<String, Path> labelFiles = byStem(list(labels, PLAIN_TEXT));
    labelFiles.putAll(byStem(list(labels, LABELS)));
    Map<String, Path> models = references == null ? Map.of() : byStem(list(references, AUDIO));
    List<Enrolment.Marked> marked = new ArrayList<>();
    for (Path recording : recordings) {
      Path model = references == null ? null : partner(recording, models, references);
      Path labelFile = partner(recording, labelFiles, labels);
      marked.add(new Enrolment.Marked(readers(List.of(recording)), model, labelFile, tier));
    }
    return marked;
  }

  /** A text's sentences, however its lines are wrapped. */
  public static List<String> sentences(Path file) {
    List<String> sentences = SentenceSplitter.split(TextFiles.read(file, MAX_TEXT_BYTES));
    if (sentences.isEmpty()) {
      throw BadInputException.in(file, "holds no sentences");
    }
    return sentences;
  }

  private static Path partner(Path recording, Map<String, Path> files, Path folder) {
    Path partner = files.get(stem(recording));
    if (partner == null) {
      throw BadInputException.in(folder, "has no file for " + recording.getFileName());
    }
    return partner;
  }

  private static Map<String, Path> byStem(List<Path> files) {
    return files.stream()
        .collect(Collectors.toMap(Corpus::stem, file -> file, (one, other) -> one, HashMap::new));
  }

  private static String stem(Path file) {
    return name(file).replaceFirst("\\.[^.]*$", "").toLowerCase(Locale.ROOT);
  }

  private static List<Path> list(Path folder, Pattern kind) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> kind.matcher(name(file)).matches() && !name(file).startsWith("."))
          .sorted(Comparator.comparing(Corpus::withWideNumbers).thenComparing(file -> file))
          .toList();
    } catch (IOException e) {
      throw BadInputException.unreadable(folder, e);
    }
  }

  private static String withWideNumbers(Path file) {
    return DIGITS
        .matcher(name(file))
        .replaceAll(
            number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
