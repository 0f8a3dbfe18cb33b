package org.speechveil.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "windows-1251,false",
    "KOI8-R,false",
    "IBM866,false"
  })
  void everyEncodingAndLineEndReadsTheSame(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "ёлка\r\nпривет всем соседям\rword\n";
    Path file = Files.write(folder.resolve("a.txt"), text.getBytes(charset));
    assertThat(TextFiles.lines(file)).containsExactly("ёлка", "привет всем соседям", "word");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "windows-1250 | Wczoraj wieczorem poszliśmy nad rzekę, ale się okazało, że most jest zamknięty i nie można przejść na drugą stronę.",
        "windows-1250 | Przyjaciele nie wiedzą, czy pociąg do Krakowa przyjedzie na czas, i czekają na peronie.",
        "ISO-8859-2 | Wczoraj wieczorem poszliśmy nad rzekę, ale się okazało, że most jest zamknięty i nie można przejść na drugą stronę.",
        "windows-1252 | Le garçon de la ferme est déjà parti à la rivière, et les élèves ne le reverront pas avant la fête.",
        "windows-1252 | Il cielo è sereno e la strada che porta alla stazione è libera per tutto il giorno.",
        "windows-1252 | audio.output = Kopfhörer",
        "windows-1252 | She said “no” — twice…",
        "GB18030 | wǒmen míngtiān zǎoshang qù gōngyuán sànbù",
        "windows-1251 | Учора ўвечары мы пайшлі да ракі, але мост быў зачынены.",
        "windows-1251 | audio.output = Зал",
        "windows-1251 | дБ, кГц",
        "windows-1251 | Он пишет в iPhone",
        "windows-1251 | 0.5 0.6 я"
      })
  void aCodePageIsFoundFromTheText(String charset, String text) throws IOException {
    assertThat(TextFiles.read(save(text.getBytes(charset)))).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "windows-1250 | ręka | it may be windows-1252 or windows-1250",
        "GB18030 | 早上的火车又晚点了，我们只好沿着河边走到市场。 | East Asian code page",
        // The bytes of "қазақ тілі" in KZ-1048.
        "windows-1251 | ќазаќ тілі | Kazakh code page",
        // The bytes of "żółć" in UTF-8, and a stray one.
        "ISO-8859-1 | Å¼Ã³Å\u0082Ä\u0087 ÿ | UTF-8 text with bytes of another encoding"
      })
  void aCodePageThatIsUncertainIsRefusedByName(String charset, String text, String cause)
      throws IOException {
    Path file = save(("first line\r\n" + text).getBytes(charset));
    assertThatThrownBy(() -> TextFiles.read(file))
        .hasMessageContainingAll("a.txt:2: ", cause, "save the file as UTF-8");
  }

  @Test
  void commentsInAnyCodePageNeverCostASetting() throws IOException {
    byte[] bytes = "# ręka ˇ\nmode = on // ±ł\n".getBytes("windows-1250");
    assertThat(TextFiles.lines(save(bytes)).get(1)).startsWith("mode = on //");
  }

  @Test
  void invisibleCharactersAreDroppedAndRichTextIsRefused() throws IOException {
    assertThat(TextFiles.read(save("mee\u00ADt\u200Bing\u001A".getBytes("UTF-8"))))
        .isEqualTo("meeting");
    Path rich = save("{\\rtf1\\ansi meeting}".getBytes("UTF-8"));
    assertThatThrownBy(() -> TextFiles.read(rich)).hasMessageContaining("not plain text");
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("a.txt"), bytes);
  }

  @Test
  void binaryOversizedAndMissingFilesAreRefusedByName() throws IOException {
    Path file = Files.write(folder.resolve("a.bin"), new byte[4096]);
    assertThatThrownBy(() -> TextFiles.read(file)).hasMessageContaining("a.bin: not text");
    assertThatThrownBy(() -> TextFiles.read(file, 2048)).hasMessageContaining("limit of 2 KiB");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("b")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no such file");
  }
}
