package org.speechveil.audio;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.speechveil.Internal;
import org.speechveil.io.BadInputException;
import org.speechveil.io.TextFiles;

/**
 * Reads Festival, HTK, TIMIT, Audacity and Praat label files, told apart by content, and writes
 * two.
 */
public final class LabelFiles {
  /** The most labels in a file: about six hours of phones. */
  static final int MAX_LABELS = 250_000;

  private LabelFiles() {}

  /** The file's labels. From a TextGrid, those of the phone tier, or else of the first tier. */
  public static List<Label> read(Path file) {
    return read(file, null);
  }

  /**
   * The file's labels, in its own order.
   *
   * @param tier the name or number of a TextGrid's tier, or null for the usual one
   */
  public static List<Label> read(Path file, @Nullable String tier) {
    return parse(TextFiles.read(file), file, tier);
  }

  /**
   * The labels of a known recording, which settles whether whole numbers count seconds,
   * milliseconds, samples or HTK's ticks.
   *
   * @param sourceRateHz the rate of the recording's file, before any conversion
   */
  @Internal
  public static List<Label> read(
      Path file, @Nullable String tier, double seconds, int sourceRateHz) {
    return parse(TextFiles.read(file), file, tier, new LabelClock(seconds, sourceRateHz));
  }

  static List<Label> parse(String text, Path file, @Nullable String tier) {
    return parse(text, file, tier, LabelClock.UNKNOWN);
  }

  private static List<Label> parse(
      String text, Path file, @Nullable String tier, LabelClock clock) {
    boolean praat = text.stripLeading().startsWith("File type");
    if (tier != null && !praat) {
      throw BadInputException.in(file, "only a Praat TextGrid has tiers; leave out --tier");
    }
    List<Label> labels =
        praat ? TextGrid.parse(text, file, tier) : LabelRows.parse(text, file, clock);
    if (labels.isEmpty()) {
      throw BadInputException.in(file, "holds no labels");
    }
    return labels;
  }

  /** A line of {@code start<TAB>end<TAB>text} for each label. */
  public static String audacity(List<Label> labels) {
    StringBuilder out = new StringBuilder();
    for (Label label : labels) {
      String text = label.text().replace('\n', ' ').replace('\t', ' ');
      out.append(String.format(Locale.ROOT, "%.6f\t%.6f\t%s\n", label.start(), label.end(), text));
    }
    return out.toString();
  }

  /**
   * A Praat TextGrid in the long form, for a recording of the given length. Points make a point
   * tier, and labels that overlap go to further tiers, since Praat allows no overlap within one.
   */
  public static String textGrid(String tier, double seconds, List<Label> labels) {
    return TextGridWriter.format(tier, seconds, labels);
  }
}
