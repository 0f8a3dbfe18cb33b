package org.speechveil.cli;

import java.util.Map;
import java.util.Stack;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/**
 * Turns a level as people type it, such as {@code -28dB} or {@code −27,5 dBFS}, into a plain number
 * before the parser can take it for an unknown option.
 */
final class TypedLevel implements IParameterPreprocessor {
  private static final String MINUS = "[\\p{Pd}−]";
  private static final String UNIT = "(?i:dB\\h?(?:FS)?)";
  private static final Pattern LEVEL =
      Pattern.compile("\\h*(" + MINUS + ")?\\h*(\\d+(?:[.,]\\d*)?)\\h*" + UNIT + "?\\h*");
  private static final Pattern OTHER_UNIT = Pattern.compile(MINUS + "\\d[\\d.,]*+(?![eE]-?\\d).+");

  /** The words are on a stack, so the word that follows another has the lower index. */
  @Override
  public boolean preprocess(
      Stack<String> words,
      CommandSpec command,
      @Nullable ArgSpec unused,
      Map<String, Object> info) {
    for (int i = words.size() - 1; i >= 0; i--) {
      Matcher level = LEVEL.matcher(words.get(i));
      if (level.matches()) {
        words.set(i, (level.group(1) == null ? "" : "-") + level.group(2).replace(',', '.'));
        if (i > 0 && words.get(i - 1).matches(UNIT)) {
          words.remove(--i);
        }
      } else if (OTHER_UNIT.matcher(words.get(i)).matches()) {
        throw new ParameterException(
            command.commandLine(),
            "'" + words.get(i) + "' is not a level; give decibels of full scale, such as -28dB");
      }
    }
    return false;
  }
}
