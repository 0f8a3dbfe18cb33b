package org.speechveil.service;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.speechveil.dsp.ThirdOctaves;
import org.speechveil.masker.FollowerSettings;
import org.speechveil.masker.LoudspeakerSettings;
import org.speechveil.masker.MaskerSettings;

/** Reads the keys under {@code masker}, apart from the level. */
final class MaskerKeys {
  private static final int MAX_BASES = 32;

  private MaskerKeys() {}

  static MaskerSettings read(Values values) {
    List<String> bases = values.texts("masker.bases");
    if (bases.isEmpty() || bases.size() > MAX_BASES || bases.contains("")) {
      throw values.refuse("masker.bases", "must name 1 to " + MAX_BASES + " unit bases");
    }
    return new MaskerSettings(
        bases.stream().map(name -> base(values, name)).toList(),
        Optional.of(values.text("masker.language").toLowerCase(Locale.ROOT))
            .filter(language -> !language.isEmpty() && !language.equals("auto")),
        values.integer("masker.voices", 0, MaskerSettings.MAX_VOICES),
        values.number("masker.noise-db", -60, 20),
        values.choice("masker.style", MaskerSettings.Style.class),
        eqDb(values, "masker.eq-db"),
        IntStream.rangeClosed(1, MaskerSettings.MAX_LOUDSPEAKERS)
            .mapToObj(number -> loudspeaker(values, "masker.loudspeakers." + number + "."))
            .toList());
  }

  private static LoudspeakerSettings loudspeaker(Values values, String prefix) {
    String name = values.text(prefix + "name");
    if (!LoudspeakerSettings.isName(name)) {
      throw values.refuse(prefix + "name", "must be " + LoudspeakerSettings.NAME_RULE);
    }
    double trimDb =
        values.number(
            prefix + "trim-db", LoudspeakerSettings.MIN_TRIM_DB, LoudspeakerSettings.MAX_TRIM_DB);
    double levelDbfs =
        values.number(
            "masker.level-dbfs", Configuration.MIN_LEVEL_DBFS, Configuration.MAX_LEVEL_DBFS);
    if (levelDbfs + trimDb > Configuration.MAX_LEVEL_DBFS) {
      throw values.refuse(
          prefix + "trim-db",
          "and masker.level-dbfs add up to more than %.0f dBFS; turn the amplifier up instead"
              .formatted(Configuration.MAX_LEVEL_DBFS));
    }
    return new LoudspeakerSettings(name, trimDb, eqDb(values, prefix + "eq-db"));
  }

  private static List<Double> eqDb(Values values, String key) {
    List<String> items = values.texts(key);
    return items.size() == 1 && items.get(0).equalsIgnoreCase("flat")
        ? LoudspeakerSettings.DEFAULT.eqDb()
        : values.numbers(
            key, ThirdOctaves.COUNT, -MaskerSettings.MAX_EQ_DB, MaskerSettings.MAX_EQ_DB);
  }

  /**
   * A folder is found from the file that names it; any other name is left for the shipped bases.
   */
  private static String base(Values values, String name) {
    Path folder = values.resolve("masker.bases", name);
    return name.contains("/") || Files.isDirectory(folder) ? folder.toString() : name;
  }

  static FollowerSettings follow(Values values) {
    return new FollowerSettings(
        values.number("masker.follow.normal-dbfs", -80, 0),
        values.number("masker.follow.max-boost-db", 0, 12),
        values.is("masker.follow.limit-dbfs", "none")
            ? FollowerSettings.NO_LIMIT
            : values.number("masker.follow.limit-dbfs", -80, 0));
  }
}
