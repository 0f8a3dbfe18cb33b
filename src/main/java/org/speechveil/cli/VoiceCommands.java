package org.speechveil.cli;

import java.util.Map;

/** The commands that make and use voices and languages. */
final class VoiceCommands {
  /** Each command's class by its name. */
  static final Map<String, Class<?>> ALL =
      Map.of(
          "synth",
          SynthCommand.class,
          "text",
          TextCommand.class,
          "language",
          LanguageCommand.class,
          "enrol",
          EnrolCommand.class,
          "align",
          AlignCommand.class,
          "base",
          BaseCommand.class);

  /** The help for every {@code --language}. */
  static final String PACK = "be, en, kk, pl, ru, zh, or a language pack's folder.";

  /** The help for every {@code --tier}. */
  static final String TIER = "A TextGrid's tier, by name or number; by default, that of phones.";

  private VoiceCommands() {}
}
