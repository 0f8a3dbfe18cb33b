package org.speechveil.recognise;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.speechveil.audio.LabelFiles;
import org.speechveil.audio.Recording;
import org.speechveil.enrol.Corpus;
import org.speechveil.enrol.Enrolment;
import org.speechveil.enrol.Transcript;
import org.speechveil.io.BadInputException;
import org.speechveil.io.TextFiles;
import org.speechveil.language.PhoneNames;

/**
 * One recording of a talker, with its phone labels.
 *
 * @param text what is said, or nothing if that is not known
 */
record Sentence(Path audio, Path labels, String text) {
  private static final int MAX_TEXT_BYTES = 16 << 10;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}'+-]+");
  private static final Pattern PROMPT = Pattern.compile("\\(\\s*+(\\S++)\\s++\"(.*)\"\\s*+\\)");

  /**
   * A folder's recordings, each with the labels and the text of its name. The folder may also be
   * laid out as a Festival voice is: {@code wav}, {@code lab} and {@code etc/txt.done.data}.
   */
  static List<Sentence> in(Path folder) {
    List<Path> recordings = Corpus.recordings(List.of(within(folder, "wav")));
    List<Enrolment.Marked> marked = Corpus.paired(recordings, null, within(folder, "lab"), null);
    Map<String, String> prompts = prompts(folder.resolve("etc/txt.done.data"));
    List<Sentence> sentences = new ArrayList<>();
    for (int i = 0; i < recordings.size(); i++) {
      Path audio = recordings.get(i);
      Path labels = marked.get(i).labels();
      String name = String.valueOf(audio.getFileName()).replaceFirst("\\.[^.]*$", "");
      Path text = audio.resolveSibling(name + ".txt");
      boolean written = Files.exists(text) && !text.equals(labels);
      String said = written ? TextFiles.read(text, MAX_TEXT_BYTES) : prompts.getOrDefault(name, "");
      sentences.add(new Sentence(audio, labels, said));
    }
    return sentences;
  }

  /** The words of the text, in lower case and without stress marks. */
  List<String> words() {
    String plain = text.toLowerCase(Locale.ROOT).replace("+", "");
    return WORD.matcher(plain).results().map(MatchResult::group).toList();
  }

  Transcript transcript(PhoneNames names) {
    Recording recording = Recording.open(audio); // It settles the unit of labels in samples.
    Transcript transcript =
        Transcript.of(
            LabelFiles.read(labels, null, recording.seconds(), recording.sourceRate()), names);
    int known = transcript.words().stream().mapToInt(run -> run.phones().size()).sum();
    if (transcript.unknown().size() > known) {
      throw BadInputException.in(labels, "these are not phones of the language; check --language");
    }
    return transcript;
  }

  private static Path within(Path folder, String part) {
    return Files.isDirectory(folder.resolve(part)) ? folder.resolve(part) : folder;
  }

  private static Map<String, String> prompts(Path list) {
    Map<String, String> prompts = new HashMap<>();
    if (Files.exists(list)) {
      TextFiles.lines(list).stream()
          .map(line -> PROMPT.matcher(line.strip()))
          .filter(Matcher::matches)
          .forEach(prompt -> prompts.put(prompt.group(1), prompt.group(2)));
    }
    return prompts;
  }
}
