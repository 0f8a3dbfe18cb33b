package org.speechveil.audio;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import org.speechveil.audio.FileDecoder.UndecodableException;

/** Finds the format and the samples in a NIST SPHERE file, such as TIMIT's. */
final class SphereHeader {
  static final String MAGIC = "NIST_1A";

  private static final Pattern START = Pattern.compile(MAGIC + "\n *(\\d{4})\n");
  private static final int START_BYTES = 16;

  /** Lines of {@code name -type value}. */
  private final String fields;

  private SphereHeader(String fields) {
    this.fields = fields;
  }

  static FileDecoder open(FileStretch file) throws IOException {
    Matcher start = START.matcher(file.text(0, START_BYTES));
    if (!start.lookingAt()) {
      throw damaged();
    }
    int headerBytes = Integer.parseInt(start.group(1));
    AudioFormat format = new SphereHeader(file.text(0, headerBytes)).format();
    FileStretch samples = file.slice(headerBytes, file.size());
    return new PcmDecoder(samples.stream(), format, samples.size() / format.getFrameSize());
  }

  private AudioFormat format() throws UndecodableException {
    Encoding encoding =
        switch (field("sample_coding").orElse("pcm")) {
          case "pcm" -> Encoding.PCM_SIGNED;
          case "ulaw", "mu-law" -> Encoding.ULAW;
          case "alaw" -> Encoding.ALAW;
          default -> throw new UndecodableException("it is compressed NIST SPHERE");
        };
    int width = encoding.equals(Encoding.PCM_SIGNED) ? count("sample_n_bytes", Integer.BYTES) : 1;
    int channels = count("channel_count", Short.MAX_VALUE);
    int rate = count("sample_rate", Integer.MAX_VALUE);
    boolean bigEndian = !field("sample_byte_format").orElse("01").startsWith("0");
    return new AudioFormat(
        encoding, rate, width * Byte.SIZE, channels, width * channels, rate, bigEndian);
  }

  private int count(String name, int most) throws UndecodableException {
    return field(name)
        .filter(value -> value.matches("[1-9]\\d{0,8}(\\.0*)?"))
        .map(value -> (int) Double.parseDouble(value))
        .filter(value -> value <= most)
        .orElseThrow(SphereHeader::damaged);
  }

  private Optional<String> field(String name) {
    Matcher line = Pattern.compile("\n" + name + " -\\w+ (\\S+)").matcher(fields);
    return line.find() ? Optional.of(line.group(1)) : Optional.empty();
  }

  private static UndecodableException damaged() {
    return new UndecodableException("its NIST SPHERE header is damaged");
  }
}
