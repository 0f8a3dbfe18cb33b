package org.speechveil.audit;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.io.BadInputException;

/**
 * What {@code calibrate} replaced when it last wrote a configuration, kept there as a comment. A
 * recording tells nothing of the settings with which it was made. Without this note, an old one
 * would be taken as made with the new settings, and the same correction applied a second time.
 *
 * @param levelDbfs the level that was measured
 * @param eqDb the EQ that was measured
 * @param recordingDb the band levels of the masker's recording, by which it is known again under
 *     any name and in any format; empty after a measurement on sound cards
 */
@Internal
public record CalibrationNote(
    Instant written, double levelDbfs, List<Double> eqDb, List<Double> recordingDb) {
  private static final int VERSION = 1;
  private static final String EXPLANATION =
      "# calibrate keeps the next line, to know a recording that was made before its last change.";

  private static final Pattern NOTE = Pattern.compile("(?m)^# calibrate-note (\\d{1,9}) (.*)\\R?");
  private static final String NUMBER = "-?\\d{1,3}\\.\\d\\d";
  private static final String BANDS =
      NUMBER + "(?:," + NUMBER + "){" + (ThirdOctaves.COUNT - 1) + "}";
  private static final Pattern BODY =
      Pattern.compile(
          "written (\\S+) level-dbfs (%s) eq-db (%s) recording-db (%s|none) *"
              .formatted(NUMBER, BANDS, BANDS));

  /**
   * A copy of a recording agrees within this in every band. Another recording does so only if the
   * settings have changed by no more, and then it does not matter which it is taken for.
   */
  private static final double SAME_RECORDING_DB = 0.2;

  public CalibrationNote {
    eqDb = List.copyOf(eqDb);
    recordingDb = List.copyOf(recordingDb);
  }

  /** A note of the settings that were measured, and of the masker's recording if there was one. */
  public static CalibrationNote of(
      Instant written, double levelDbfs, List<Double> eqDb, Optional<Take> masker) {
    return new CalibrationNote(
        written, levelDbfs, eqDb, masker.map(CalibrationNote::levels).orElse(List.of()));
  }

  /**
   * The note in a configuration's text.
   *
   * @throws BadInputException if it is damaged, or from a newer version
   */
  public static Optional<CalibrationNote> in(String configuration) {
    Matcher note = NOTE.matcher(configuration);
    if (!note.find()) {
      return Optional.empty();
    }
    Matcher body = BODY.matcher(note.group(2));
    if (Integer.parseInt(note.group(1)) != VERSION || !body.matches()) {
      throw unreadable();
    }
    try {
      return Optional.of(
          new CalibrationNote(
              Instant.parse(body.group(1)),
              Double.parseDouble(body.group(2)),
              numbers(body.group(3)),
              numbers(body.group(4))));
    } catch (DateTimeException e) {
      throw unreadable();
    }
  }

  /** A configuration's text with this note at its end, and with no earlier one. */
  public String addedTo(String configuration) {
    String rest =
        NOTE.matcher(configuration)
            .replaceAll("")
            .replaceAll(Pattern.quote(EXPLANATION) + "\\R?", "");
    String newline = configuration.contains("\r\n") ? "\r\n" : "\n";
    String note =
        "# calibrate-note %d written %s level-dbfs %s eq-db %s recording-db %s"
            .formatted(VERSION, written, text(List.of(levelDbfs)), text(eqDb), text(recordingDb));
    return rest
        + (rest.isEmpty() || rest.endsWith("\n") ? "" : newline)
        + String.join(newline, EXPLANATION, note, "");
  }

  /** Whether this is the recording that the note was made from. */
  public boolean isOf(Take masker) {
    List<Double> levels = levels(masker);
    return !recordingDb.isEmpty()
        && IntStream.rangeClosed(Indices.AI_FIRST_BAND, Indices.AI_LAST_BAND)
            .allMatch(
                band -> Math.abs(levels.get(band) - recordingDb.get(band)) <= SAME_RECORDING_DB);
  }

  private static List<Double> levels(Take masker) {
    BandLevels together =
        IntStream.range(0, masker.channelCount())
            .mapToObj(channel -> BandLevels.measure(masker.track(channel).samples))
            .reduce(BandLevels::mixedWith)
            .orElseThrow();
    return Arrays.stream(together.toArray()).boxed().toList();
  }

  private static String text(List<Double> numbers) {
    return numbers.isEmpty()
        ? "none"
        : numbers.stream()
            .map(number -> String.format(Locale.ROOT, "%.2f", number))
            .collect(Collectors.joining(","));
  }

  private static List<Double> numbers(String text) {
    return text.equals("none")
        ? List.of()
        : Arrays.stream(text.split(",", -1)).map(Double::valueOf).toList();
  }

  private static BadInputException unreadable() {
    return new BadInputException(
        "the configuration's calibrate-note is damaged, or from a newer Speechveil;"
            + " delete that line, and record the masker again");
  }
}
