package org.speechveil.io;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tika.parser.txt.CharsetDetector;
import org.apache.tika.parser.txt.CharsetMatch;

/**
 * Finds the code page of a text that is not Unicode, or refuses it. ICU's detector, as Apache Tika
 * keeps it, knows languages by their letter triples and so needs a few sentences. For less, the
 * usual code pages are tried, and those that give no {@link Spelling well-formed} words drop out.
 * This class is loaded only for such a file.
 */
final class CodePages {
  private static final List<String> CYRILLIC = List.of("windows-1251", "KOI8-R", "IBM866");

  /** Of Windows, Unix, DOS and old Macs; and of Chinese Windows, which has pinyin's vowels. */
  private static final List<String> LATIN =
      List.of(
          "windows-1252",
          "windows-1250",
          "windows-1257",
          "ISO-8859-2",
          "IBM850",
          "IBM852",
          "x-MacRoman",
          "GB18030");

  /**
   * Of 100. Prose in a language that the detector knows mostly scores more, and other text less.
   */
  private static final int SURE_CONFIDENCE = 33;

  /** The detector's best must beat, by this factor, any other page that also gives words. */
  private static final double SURE_LEAD = 1.3;

  /** With fewer bytes outside ASCII, the detector may take Russian for another script. */
  private static final int SHORT_TEXT_BYTES = 100;

  /** Windows-1251 is the commonest, so another needs this many more of the commonest letters. */
  private static final int CYRILLIC_LEAD = 3;

  private static final int SAMPLE_BYTES = 6000;
  private static final Pattern EAST_ASIAN =
      Pattern.compile("[\\p{IsHan}\\p{IsHangul}\\p{IsHiragana}\\p{IsKatakana}]");
  private static final Pattern COMMENT = Pattern.compile("(?:^|\\s)(?:#|//)[^\r\n]*");

  /** The lines that hold a byte outside ASCII, as far as they fit. */
  private final byte[] sample;

  private CodePages(String bytesAsCharacters) {
    String lines =
        bytesAsCharacters.lines().filter(line -> !isAscii(line)).collect(Collectors.joining("\n"));
    sample =
        lines
            .substring(0, Math.min(lines.length(), SAMPLE_BYTES))
            .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The file's text. A page that is unsure only within comments is no reason to refuse it. */
  static String decode(byte[] bytes, Path file) {
    String raw = new String(bytes, StandardCharsets.ISO_8859_1);
    String content = COMMENT.matcher(raw).replaceAll("");
    boolean onlyComments = isAscii(content);
    CodePages pages = new CodePages(onlyComments ? raw : content);
    Optional<Charset> guess = pages.find();
    // Chinese, Japanese and Korean pages turn one another's bytes into characters just as well.
    Optional<Charset> found = guess.filter(page -> !EAST_ASIAN.matcher(pages.read(page)).find());
    if (found.isEmpty() && !onlyComments) {
      int line = (int) raw.lines().takeWhile(CodePages::isAscii).count() + 1;
      String problem =
          guess
              .map(page -> "not UTF-8, and seems to be in an East Asian code page such as " + page)
              .orElseGet(pages::problem);
      throw BadInputException.at(file, line, problem + "; save the file as UTF-8");
    }
    return new String(bytes, guess.orElseGet(pages::cyrillic));
  }

  private Optional<Charset> find() {
    if (isMostlyUtf8()) {
      return Optional.empty();
    }
    Charset cyrillic = cyrillic();
    if (!givesWords(cyrillic)) {
      return detected().or(() -> onlyPageLeft(cyrillic));
    } else if (Spelling.isMisreadKazakh(read(cyrillic))) {
      return Optional.empty();
    }
    Optional<Charset> other = isShort() ? Optional.empty() : detected();
    return other.or(() -> Optional.of(cyrillic));
  }

  /**
   * If no Latin page gives words, a little Cyrillic is forgiven its capitals, as in "дБ" and "кГц".
   */
  private Optional<Charset> onlyPageLeft(Charset cyrillic) {
    List<Charset> latin = latin();
    if (latin.isEmpty()
        && isShort()
        && Spelling.isWellFormed(read(cyrillic).toLowerCase(Locale.ROOT))) {
      return Optional.of(cyrillic);
    }
    return latin.size() == 1 ? Optional.of(latin.get(0)) : Optional.empty();
  }

  private String problem() {
    if (isMostlyUtf8()) {
      return "UTF-8 text with bytes of another encoding in it";
    } else if (givesWords(cyrillic())) {
      return "the text seems to be in a Kazakh code page (KZ-1048 or PT154), which is not read";
    }
    String names = latin().stream().map(Charset::name).collect(Collectors.joining(" or "));
    return names.isEmpty()
        ? "not UTF-8, and its code page is not recognised"
        : "not UTF-8, and its code page is uncertain: it may be " + names;
  }

  /** The detector's answer, if it is sure. */
  private Optional<Charset> detected() {
    List<CharsetMatch> matches =
        Stream.of(new CharsetDetector().setText(sample).detectAll())
            .filter(match -> SURE_LEAD * match.getConfidence() > SURE_CONFIDENCE)
            .filter(match -> isUsable(match.getName()))
            .toList();
    return matches.stream()
        .findFirst()
        .filter(best -> best.getConfidence() >= SURE_CONFIDENCE)
        .filter(best -> matches.stream().noneMatch(other -> rivals(other, best)))
        .map(this::pageOf);
  }

  private boolean rivals(CharsetMatch other, CharsetMatch best) {
    return SURE_LEAD * other.getConfidence() > best.getConfidence()
        && !read(other.getName()).equals(read(best.getName()));
  }

  /** The detector knows Windows-1250 only by its ś and ź, and would read its ą as ISO's š. */
  private Charset pageOf(CharsetMatch match) {
    boolean windows = "pl".equals(match.getLanguage()) && read(match.getName()).contains("š");
    return Charset.forName(windows ? "windows-1250" : match.getName());
  }

  private boolean isUsable(String page) {
    return !page.matches("UTF.*|IBM(4..|500).*") // Unicode has been ruled out; the rest is EBCDIC.
        && Charset.isSupported(page)
        && givesWords(Charset.forName(page));
  }

  /** The Latin pages that give words, without those that give the same words as another. */
  private List<Charset> latin() {
    List<Charset> pages = new ArrayList<>();
    for (String name : LATIN) {
      boolean repeats = pages.stream().anyMatch(page -> read(page).equals(read(name)));
      if (!repeats && isUsable(name)) {
        pages.add(Charset.forName(name));
      }
    }
    return pages;
  }

  private Charset cyrillic() {
    return CYRILLIC.stream()
        .max(Comparator.comparingDouble(this::cyrillicScore))
        .map(Charset::forName)
        .orElseThrow();
  }

  private double cyrillicScore(String page) {
    long common =
        read(page).chars().filter(c -> "оеаинтсрвл".indexOf(Character.toLowerCase(c)) >= 0).count();
    return common + (page.equals(CYRILLIC.get(0)) ? CYRILLIC_LEAD - 0.5 : 0);
  }

  private boolean isShort() {
    return read(StandardCharsets.ISO_8859_1).chars().filter(c -> c > 0x7F).count()
        < SHORT_TEXT_BYTES;
  }

  private boolean isMostlyUtf8() {
    String text = read(StandardCharsets.UTF_8);
    long broken = text.chars().filter(c -> c == '\uFFFD').count();
    return text.chars().filter(c -> c > 0x7F).count() > 3 * broken;
  }

  private boolean givesWords(Charset page) {
    return Spelling.isWellFormed(read(page));
  }

  private String read(String page) {
    return read(Charset.forName(page));
  }

  private String read(Charset page) {
    return new String(sample, page);
  }

  private static boolean isAscii(String text) {
    return text.chars().allMatch(c -> c <= 0x7F);
  }
}
