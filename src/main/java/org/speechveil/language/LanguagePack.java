package org.speechveil.language;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.speechveil.Internal;
import org.speechveil.io.AtomicFiles;
import org.speechveil.io.BadInputException;
import org.speechveil.io.OverwriteGuard;
import org.speechveil.io.TextFiles;

/** A language: its letters, sounds, rules, affixes and probability tables. Immutable. */
public final class LanguagePack {
  private static final Map<PackFiles, LanguagePack> SHIPPED = new ConcurrentHashMap<>();

  private final PackFiles files;
  private final Rules rules;
  private final Tables tables;

  private LanguagePack(PackFiles files) {
    this.files = files;
    rules = files.rules();
    tables =
        Tables.parse(files.read(PackFiles.TABLES), files.folder().resolve(PackFiles.TABLES), rules);
  }

  /**
   * The shipped pack with a code such as {@code kk}, or the pack in a folder.
   *
   * @throws BadInputException if there is none, or it is damaged
   */
  public static LanguagePack load(String codeOrPath) {
    PackFiles files = PackFiles.of(codeOrPath);
    return files.shipped()
        ? SHIPPED.computeIfAbsent(files, LanguagePack::new)
        : new LanguagePack(files);
  }

  /**
   * Writes a pack with the rules of another, which need have no tables yet, and with tables counted
   * from plain texts.
   *
   * @param source whose texts they are, for the credit in the tables
   */
  public static void derive(String codeOrPath, List<Path> texts, String source, Path folder)
      throws IOException {
    deriveWithFit(codeOrPath, texts, source, folder);
  }

  /** As {@link #derive}, and tells how much of the texts was skipped. */
  @Internal
  public static TextFit deriveWithFit(
      String codeOrPath, List<Path> texts, String source, Path folder) throws IOException {
    OverwriteGuard.check(folder.resolve(PackFiles.TABLES), texts);
    PackFiles files = PackFiles.of(codeOrPath);
    Rules rules = files.rules();
    TableDerivation derivation = new TableDerivation(rules);
    texts.forEach(text -> derivation.add(TextFiles.read(text)));
    String tables = derivation.format(source);
    Path draft = folder.resolve(PackFiles.RULES);
    if (Files.exists(draft)
        && !new PackFiles(folder, false).rulesToStore().equals(files.rulesToStore())) {
      throw BadInputException.in(folder, "holds another pack; choose a new folder");
    }
    Tables.parse(tables, folder.resolve(PackFiles.TABLES), rules);
    write(files, tables, folder);
    return derivation.fit();
  }

  /** The language's code, such as {@code kk}. */
  public String code() {
    return rules.code();
  }

  /** Whether the pack comes with the program, so that its code is enough to find it. */
  public boolean isShipped() {
    return files.shipped();
  }

  /** The name of the eSpeak NG voice that reads this language. */
  public String espeakVoice() {
    return rules.espeakVoice();
  }

  /** Whether each syllable has a tone. */
  @Internal
  public boolean hasTones() {
    return rules.syllabary() != null;
  }

  /** Whether the pack has a {@link #script}, which it need not. */
  @Internal
  public boolean hasScript() {
    return files.script().isPresent();
  }

  /** Every phone that the pack's text can have. */
  public List<Phone> phones() {
    return rules.phones();
  }

  /** Every form of every suffix and ending, and its sounds. */
  public Map<String, List<Sound>> affixes() {
    Map<String, List<Sound>> affixes = new LinkedHashMap<>();
    Word word = new Word(rules);
    for (Affix affix : rules.affixes()) {
      for (Affix.Form form : affix.forms()) {
        word.begin(!form.back());
        word.add(form);
        word.pronounce(-1);
        affixes.put(form.text(), word.phones().stream().map(Phone::sound).toList());
      }
    }
    return affixes;
  }

  /** The sentences that an announcer reads to enrol. */
  public List<String> script() {
    return files
        .script()
        .orElseThrow(
            () -> BadInputException.in(files.folder(), "the pack has no " + PackFiles.SCRIPT))
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  /** Copies the pack's files. */
  public void copyTo(Path folder) throws IOException {
    write(files, files.read(PackFiles.TABLES), folder);
  }

  Rules rules() {
    return rules;
  }

  Tables tables() {
    return tables;
  }

  private static void write(PackFiles from, String tables, Path folder) throws IOException {
    Files.createDirectories(folder);
    if (!Files.exists(folder.resolve(PackFiles.RULES))) {
      AtomicFiles.write(folder.resolve(PackFiles.RULES), from.rulesToStore());
    }
    if (!Files.exists(folder.resolve(PackFiles.SCRIPT))) {
      from.script().ifPresent(text -> AtomicFiles.write(folder.resolve(PackFiles.SCRIPT), text));
    }
    AtomicFiles.write(folder.resolve(PackFiles.TABLES), tables);
  }
}
