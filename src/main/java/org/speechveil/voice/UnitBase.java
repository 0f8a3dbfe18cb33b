package org.speechveil.voice;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.speechveil.Internal;
import org.speechveil.dsp.Frames;
import org.speechveil.io.BadInputException;
import org.speechveil.io.Installation;
import org.speechveil.io.TextFiles;
import org.speechveil.language.LanguagePack;

/** An announcer's units, held as 16-bit samples. Immutable, so any number of voices share one. */
public final class UnitBase {
  /** The name of the shipped base that is used when none is chosen. */
  public static final String DEFAULT = "ru-male";

  /** The most audio in a base: half an hour. */
  static final int MAX_SAMPLES = 30 * 60 * Frames.RATE;

  /** The folder in which a base keeps a language pack that does not come with the program. */
  static final String PACK_FOLDER = "language";

  static final String REMEDY = "the base is damaged, so enrol or install it again";

  private static final String NONE_INSTALLED = "none is installed";

  private final Manifest manifest;
  private final LanguagePack pack;
  private final List<Unit> units;
  private final Map<LanguagePack, Inventory> inventories = new ConcurrentHashMap<>();

  /** A base in memory, which {@link BaseWriter} can store. */
  public UnitBase(Manifest manifest, LanguagePack pack, List<Unit> units) {
    this.manifest = manifest;
    this.pack = pack;
    this.units = List.copyOf(units);
  }

  /**
   * The folder of the shipped base with this name, or else the folder at this path.
   *
   * @throws BadInputException that lists the shipped bases, if it is neither
   */
  public static Path locate(String nameOrPath) {
    Path shipped = Installation.home().resolve("unit-bases");
    try {
      boolean plainName = !nameOrPath.contains("/") && !nameOrPath.startsWith(".");
      if (plainName && BaseWriter.isBase(shipped.resolve(nameOrPath))) {
        return shipped.resolve(nameOrPath);
      } else if (Files.isDirectory(Path.of(nameOrPath))) {
        return Path.of(nameOrPath);
      }
    } catch (InvalidPathException e) {
      // It names no folder.
    }
    throw new BadInputException(
        "no unit base '%s'; give a folder made by 'enrol', or a shipped base: %s"
            .formatted(nameOrPath, namesIn(shipped)));
  }

  /**
   * Finds and reads a base for each name or path. A folder that is named more than once, however it
   * is spelt, is held in memory once.
   */
  @Internal
  public static List<UnitBase> loadAll(List<String> namesOrPaths) {
    Map<Path, UnitBase> loaded = new HashMap<>();
    List<UnitBase> bases = new ArrayList<>();
    for (String name : namesOrPaths) {
      Path folder = locate(name);
      try {
        bases.add(loaded.computeIfAbsent(folder.toRealPath(), unused -> load(folder)));
      } catch (IOException e) {
        throw BadInputException.unreadable(folder, e);
      }
    }
    return bases;
  }

  /**
   * Reads and checks a base.
   *
   * @throws BadInputException if it is missing or damaged, or leads outside its folder
   */
  public static UnitBase load(Path folder) {
    if (!BaseWriter.isBase(folder)) {
      throw BadInputException.in(
          folder, "not a unit base, as it has no " + Manifest.FILE + "; make one with 'enrol'");
    }
    Manifest manifest = Manifest.read(inside(folder, Manifest.FILE));
    Path index = inside(folder, UnitIndex.FILE);
    List<UnitIndex.Row> rows = UnitIndex.parse(TextFiles.read(index, UnitIndex.MAX_BYTES), index);
    if (rows.stream().mapToLong(UnitIndex.Row::length).sum() > MAX_SAMPLES) {
      throw BadInputException.in(index, "more than the limit of 30 minutes of units");
    }
    List<Unit> units = new ArrayList<>();
    rows.stream()
        .collect(
            Collectors.groupingBy(UnitIndex.Row::file, LinkedHashMap::new, Collectors.toList()))
        .forEach((name, inFile) -> units.addAll(cut(inside(folder, name), inFile, index)));
    return new UnitBase(manifest, packOf(folder, manifest), units);
  }

  /** The code of the language that the announcer spoke. */
  public String language() {
    return manifest.language();
  }

  /** The pack of that language, even if it is the user's own, which its code would not find. */
  public LanguagePack pack() {
    return pack;
  }

  public Manifest manifest() {
    return manifest;
  }

  /** Every take of every unit. */
  public List<Unit> units() {
    return units;
  }

  /** The median pitch of the voiced units, or 0 if there are none. */
  public double pitchHz() {
    double[] pitches =
        units.stream().mapToDouble(u -> u.entry().pitchHz()).filter(p -> p > 0).sorted().toArray();
    return pitches.length == 0 ? 0 : pitches[pitches.length / 2];
  }

  Inventory inventory(LanguagePack spoken) {
    return inventories.computeIfAbsent(spoken, key -> new Inventory(this, key));
  }

  private static String namesIn(Path shipped) {
    try (Stream<Path> folders = Files.list(shipped)) {
      String names =
          folders
              .filter(BaseWriter::isBase)
              .map(folder -> folder.getFileName().toString())
              .filter(name -> !name.startsWith("."))
              .sorted()
              .collect(Collectors.joining(", "));
      return names.isEmpty() ? NONE_INSTALLED : names;
    } catch (IOException e) {
      return NONE_INSTALLED;
    }
  }

  private static LanguagePack packOf(Path folder, Manifest manifest) {
    if (!Files.exists(folder.resolve(PACK_FOLDER))) {
      return LanguagePack.load(manifest.language());
    }
    Path own = inside(folder, PACK_FOLDER);
    try (Stream<Path> files = Files.list(own)) {
      files.forEach(file -> inside(own, file.getFileName().toString()));
    } catch (IOException e) {
      throw BadInputException.unreadable(own, e);
    }
    return LanguagePack.load(own.toString());
  }

  private static List<Unit> cut(Path wav, List<UnitIndex.Row> rows, Path index) {
    List<Unit> units = new ArrayList<>();
    try (UnitAudio audio = new UnitAudio(wav)) {
      long length = audio.length();
      for (UnitIndex.Row row : rows) {
        if (row.start() + row.length() > length) {
          throw BadInputException.at(
              index, row.line(), "the unit lies past the end of " + row.file() + "; " + REMEDY);
        }
        Unit unit = audio.cut(row);
        if (unit.power() == 0) {
          throw BadInputException.at(index, row.line(), "the unit is silent; " + REMEDY);
        }
        units.add(unit);
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(wav, e);
    }
    return units;
  }

  /** A file of the base, which may not be a link to anywhere else, nor a device or a pipe. */
  private static Path inside(Path folder, String name) {
    Path file = folder.resolve(name);
    try {
      if (!file.toRealPath().startsWith(folder.toRealPath())) {
        throw BadInputException.in(file, "leads outside the base's folder; put the file itself in");
      } else if (!Files.isRegularFile(file) && !Files.isDirectory(file)) {
        throw BadInputException.in(file, "not an ordinary file; " + REMEDY);
      }
      return file;
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}
