package org.speechveil.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.speechveil.dsp.Levels;
import org.speechveil.io.BadInputException;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

class RecordingTest {
  private static final float[] SPEECH = Signals.slice(Festvox.sentence(1), 0.3, 1.3);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "-c:a pcm_u8 -f wav, 20",
    "-c:a pcm_s24le -ar 192000 -f wav, 35",
    "-c:a pcm_f64le -ar 44100 -f wav, 35",
    "-c:a pcm_mulaw -ar 8000 -f wav, 15",
    "-rf64 always -f wav, 90",
    "-c:a pcm_s24be -f aiff, 90",
    "-seekable 0 -f aiff, 90",
    "-f flac, 90",
    "-seekable 0 -sample_fmt s32 -af pan=stereo|c1=c0 -f flac, 90",
    "-b:a 64k -f mp3, 20",
    "-b:a 64k -write_xing 0 -f mp3, 20",
    "-ar 44100 -q:a 2 -af pan=stereo|c1=c0 -f mp3, 20"
  })
  void commonFormatsNeedNoFfmpegAndKeepTheirTime(String options, int snrDb) throws Exception {
    assertThat(snrDb(withoutFfmpeg(converted(options)).samples())).isGreaterThan(snrDb);
  }

  @Test
  void aPhoneRecordingIsReadThroughFfmpegOrNamed() throws Exception {
    Path file = converted("-f ipod");
    assertThat(snrDb(AudioFiles.read(file))).isGreaterThan(20);
    assertThatThrownBy(() -> withoutFfmpeg(file)).hasMessageContainingAll("M4A", "install ffmpeg");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-c:a ac3 -ar 48000 -mpegts_m2ts_mode 1 -f mpegts",
        "-c:a mp2 -f mpeg",
        "-c:a aac -f flv",
        "-f voc"
      })
  void theSoundOfACameraOrAnOldRecorderIsRead(String options) throws Exception {
    float[] read = AudioFiles.read(converted(options));
    assertThat(read.length / 16_000.0).isCloseTo(1, within(0.15));
    assertThat(Levels.dbfs(read)).isCloseTo(Levels.dbfs(SPEECH), within(1.0));
  }

  @Test
  void aFilmWithNoSoundAndAPlaylistAreRefusedAsWhatTheyAre() throws Exception {
    Path film = converted("-f lavfi -i color=s=16x16:d=0.1 -map 1 -f avi");
    assertThatThrownBy(() -> Recording.open(film)).hasMessageContaining("no sound track");
    Path list = save(ByteBuffer.wrap(ascii("ffconcat version 1.0\nfile original.wav\n")));
    assertThatThrownBy(() -> Recording.open(list)).hasMessageContaining("takes it for 'concat'");
  }

  @ParameterizedTest
  @CsvSource({"01, LITTLE_ENDIAN", "10, BIG_ENDIAN"})
  void nistSphereNeedsNoFfmpeg(String byteFormat, String order) throws IOException {
    ByteBuffer sphere = ByteBuffer.allocate(1024 + 2 * SPEECH.length);
    sphere.put(ascii("NIST_1A\n   1024\nchannel_count -i 1\nsample_rate -i 16000\n"));
    sphere.put(ascii("sample_n_bytes -i 2\nsample_byte_format -s2 " + byteFormat + "\nend_head\n"));
    sphere.order(order.startsWith("BIG") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    sphere.position(1024);
    for (float sample : SPEECH) {
      sphere.putShort((short) Math.round(sample * 32_768));
    }
    assertThat(snrDb(withoutFfmpeg(save(sphere)).samples())).isGreaterThan(90);
  }

  @ParameterizedTest
  @CsvSource({
    "-ar 44100 -b:a 96k -f mp3, -ar 22050 -b:a 64k -f mp3",
    "-b:a 64k -f mp3, -b:a 64k -id3v2_version 0 -f mp3",
    "-b:a 64k -f mp3, -ar 48000 -af pan=stereo|c0=c0|c1=c0 -b:a 192k -write_xing 0 -f mp3",
    "-f flac, -ar 48000 -f flac",
    "-ar 44100 -f wav, -f wav"
  })
  void filesJoinedEndToEndAreAllReadAndKeepTheirTime(String first, String second) throws Exception {
    byte[] head = Files.readAllBytes(converted(first));
    byte[] tail = Files.readAllBytes(converted(second));
    ByteBuffer joined = ByteBuffer.allocate(head.length + tail.length).put(head).put(tail);
    float[] read = withoutFfmpeg(save(joined)).samples();
    assertThat(snrDb(read)).isGreaterThan(15);
    assertThat(snrDb(Arrays.copyOfRange(read, SPEECH.length, read.length))).isGreaterThan(15);
    assertThat(read.length / 16_000.0).isCloseTo(2, within(0.03));
  }

  @Test
  void aFlacWithEscapedResidualsPrintsNothing() throws IOException {
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      float[] read = withoutFfmpeg(save(ByteBuffer.wrap(escapedFlac()))).samples();
      assertThat(read[15]).isEqualTo(15 / 32_768f);
      System.out.println("labels");
    } finally {
      System.setOut(out);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8)).isEqualTo("labels\n");
  }

  /** The samples 0 to 15 in one frame, as residuals of 8 plain bits. Encoders seldom do this. */
  private static byte[] escapedFlac() {
    String description = "664c614380000022" + "00100010000000000000" + "03e800f000000010";
    return HexFormat.of()
        .parseHex(
            description
                + "00".repeat(16)
                + "fff86508000fd81003d000020406080a0c0e10121416181a1c1eb9b9");
  }

  @Test
  void aBigEndianFileIsRead() throws IOException {
    assertThat(snrDb(withoutFfmpeg(save(wave(ByteOrder.BIG_ENDIAN, 16_000, SPEECH))).samples()))
        .isGreaterThan(90);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4000, -1, Integer.MAX_VALUE})
  void aHeaderThatWasNeverFinishedLosesNothing(int statedSize) throws IOException {
    assertThat(AudioFiles.read(save(wave(SPEECH).putInt(40, statedSize)))).isEqualTo(SPEECH);
  }

  @Test
  void aChunkAfterTheSamplesIsNotSound() throws IOException {
    ByteBuffer wave = wave(Arrays.copyOf(SPEECH, SPEECH.length + 4));
    wave.putInt(40, 4 * SPEECH.length).position(44 + 4 * SPEECH.length);
    wave.put(ascii("LIST")).putInt(8);
    assertThat(AudioFiles.read(save(wave))).isEqualTo(SPEECH);
  }

  @Test
  void speechIsFoundBesideLouderHumHissAndItsOwnInverse() throws IOException {
    float[] inverse = SPEECH.clone();
    Levels.scale(inverse, -0.9);
    ByteBuffer wave = wave(Signals.tone(50, 1, -10), Signals.noise(1, 1, -15), inverse, SPEECH);
    assertThat(AudioFiles.read(save(wave))).isEqualTo(SPEECH);
  }

  @Test
  void twoTalkersOnTheirOwnChannelsAreBothKept() throws IOException {
    float[] first = Signals.add(new float[32_000], 0, SPEECH);
    float[] second = Signals.add(new float[32_000], 1, SPEECH);
    assertThat(AudioFiles.read(save(wave(first, second)))).isEqualTo(Signals.add(first, 1, SPEECH));
  }

  @Test
  void theSourceRateAndClippingAreThoseOfTheFile() throws IOException {
    float[] samples = new float[48_000];
    Arrays.fill(samples, 0, 480, -1);
    Recording recording = Recording.open(save(wave(ByteOrder.LITTLE_ENDIAN, 48_000, samples)));
    assertThat(recording.sourceRate()).isEqualTo(48_000);
    assertThat(recording.seconds()).isEqualTo(1);
    assertThat(recording.clippedShare()).isCloseTo(0.01, within(1e-9));
    assertThat(recording.samples()).hasSize(16_000);
  }

  @Test
  void aFileBeyondALimitIsRefusedByName() throws IOException {
    assertRefused(save(wave(ByteOrder.LITTLE_ENDIAN, 1234, SPEECH)), "1234 Hz");
    float[][] channels = new float[Recording.MAX_CHANNELS + 1][1];
    assertRefused(save(wave(channels)), "64 channels");
    Path huge = save(wave(SPEECH).putInt(40, 0));
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(6L << 30);
    }
    assertRefused(huge, "limit of 1440 minutes");
  }

  @Test
  void whatIsNotARecordingIsRefusedByName() throws IOException {
    assertRefused(folder, "a folder");
    assertRefused(folder.resolve("none.wav"), "no such file");
    assertRefused(save(ByteBuffer.allocate(0)), "empty");
    assertRefused(save(ByteBuffer.wrap(ascii("minutes of the meeting"))), "not WAV");
    assertRefused(save(wave(SPEECH).putShort(22, (short) 0)), "header is damaged");
    assertRefused(save(wave(new float[] {0, Float.NaN})), "not numbers");
    String asText = new String(wave(SPEECH).array(), StandardCharsets.UTF_8);
    assertRefused(save(ByteBuffer.wrap(asText.getBytes(StandardCharsets.UTF_8))), "as text");
  }

  @Test
  void aDamagedFlacFrameIsNotSkippedInSilence() throws Exception {
    byte[] bytes = Files.readAllBytes(converted("-f flac"));
    bytes[bytes.length - 3000] ^= 0x10;
    assertRefused(save(ByteBuffer.wrap(bytes)), "FLAC data is damaged");
  }

  @Test
  void aFlacFrameHeaderOfSyncBytesDoesNotHangTheDecoder() throws Exception {
    byte[] bytes = Arrays.copyOf(Files.readAllBytes(converted("-f flac")), 60);
    bytes[4] = (byte) 0x80;
    Arrays.fill(bytes, 42, 60, (byte) 0xFF);
    bytes[43] = (byte) 0xF8;
    assertRefused(save(ByteBuffer.wrap(bytes)), "FLAC data is damaged");
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> withoutFfmpeg(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file.toString(), cause);
  }

  private static Recording withoutFfmpeg(Path file) {
    return Recording.open(file, Recording.MAX_MINUTES, file + ".absent");
  }

  private static double snrDb(float[] read) {
    float[] error = SPEECH.clone();
    for (int i = 0; i < error.length; i++) {
      error[i] -= read[i];
    }
    return Levels.dbfs(SPEECH) - Levels.dbfs(error);
  }

  private Path converted(String options) throws IOException, InterruptedException {
    Path original = folder.resolve("original.wav");
    AudioFiles.write(original, SPEECH);
    List<String> command =
        new ArrayList<>(List.of("ffmpeg", "-y", "-v", "quiet", "-i", original + ""));
    command.addAll(List.of(options.split(" ")));
    command.add(folder.resolve("converted").toString());
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return folder.resolve("converted");
  }

  private Path save(ByteBuffer bytes) throws IOException {
    return Files.write(folder.resolve("saved.wav"), bytes.array());
  }

  private static ByteBuffer wave(float[]... channels) {
    return wave(ByteOrder.LITTLE_ENDIAN, 16_000, channels);
  }

  /** A WAV file of floats, whose data size is at byte 40. */
  static ByteBuffer wave(ByteOrder order, int rate, float[]... channels) {
    int frameSize = Float.BYTES * channels.length;
    int size = frameSize * channels[0].length;
    ByteBuffer wave = ByteBuffer.allocate(44 + size).order(order);
    wave.put(ascii(order == ByteOrder.BIG_ENDIAN ? "RIFX" : "RIFF")).putInt(36 + size);
    wave.put(ascii("WAVEfmt ")).putInt(16).putShort((short) 3).putShort((short) channels.length);
    wave.putInt(rate).putInt(rate * frameSize).putShort((short) frameSize).putShort((short) 32);
    wave.put(ascii("data")).putInt(size);
    for (int i = 0; i < channels[0].length; i++) {
      for (float[] channel : channels) {
        wave.putFloat(channel[i]);
      }
    }
    return wave;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
