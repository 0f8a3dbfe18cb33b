package org.speechveil.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Phone recordings, and whatever else the built-in decoders refuse, through an installed ffmpeg.
 */
final class FfmpegDecoder implements FileDecoder {
  /**
   * The formats of recorders, phones, cameras and speech corpora. All hold their own sound: a
   * playlist could make ffmpeg open other files or the network.
   */
  private static final String FORMATS =
      "aac,ac3,act,aiff,amr,amrnb,amrwb,ape,asf,au,avi,avr,caf,dhav,dsf,dss,dts,dtshd,dv,eac3,"
          + "flac,flv,g722,g723_1,g729,gsm,iff,ilbc,ircam,loas,matroska,mlp,mov,mp3,mpc,mpc8,mpeg,"
          + "mpegts,mxf,nistsphere,nsp,nut,ogg,oma,qcp,rm,shn,sln,sox,tak,truehd,tta,voc,w64,wav,"
          + "wtv,wv,xwma";

  private static final String INPUT =
      "-nostdin -loglevel error -protocol_whitelist file -format_whitelist " + FORMATS + " -i";

  private static final Pattern FORBIDDEN =
      Pattern.compile("\\[([\\w,]+) @ \\w+\\] Format not on whitelist");
  private static final int MESSAGE_BYTES = 4096;

  private static final String OUTPUT = "-map 0:a:0 -map_metadata -1 -codec:a pcm_f32be -f au -";

  private final Process process;
  private final FileDecoder samples;

  private FfmpegDecoder(Process process) throws IOException {
    this.process = process;
    samples = PcmDecoder.ofJavaSound(new BufferedInputStream(process.getInputStream()), "audio");
  }

  /** Empty if the program is not installed. */
  static Optional<FileDecoder> open(String program, Path file) throws IOException {
    Process process;
    try {
      process = command(program, file).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    } catch (IOException notInstalled) {
      return Optional.empty();
    }
    try {
      return Optional.of(new FfmpegDecoder(process));
    } catch (IOException e) {
      process.destroyForcibly();
      throw e;
    }
  }

  /** Runs ffmpeg again on a file that it failed on, and ends a sentence with why and what to do. */
  static String explainFailure(String program, Path file) throws IOException {
    Process process =
        command(program, file).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    String messages;
    try (InputStream errors = process.getErrorStream()) {
      messages = new String(errors.readNBytes(MESSAGE_BYTES), StandardCharsets.UTF_8);
    } finally {
      process.destroyForcibly();
    }
    Matcher forbidden = FORBIDDEN.matcher(messages);
    if (forbidden.find()) {
      return ", and ffmpeg takes it for '%s', which Speechveil does not open; give a recording as WAV"
          .formatted(forbidden.group(1));
    }
    return messages.contains("matches no streams")
        ? ", and it has no sound track"
        : ", and ffmpeg cannot read it either; copy it again, or save it as WAV";
  }

  private static ProcessBuilder command(String program, Path file) {
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(List.of(INPUT.split(" ")));
    command.add("file:" + file.toAbsolutePath());
    command.addAll(List.of(OUTPUT.split(" ")));
    return new ProcessBuilder(command);
  }

  @Override
  public int rate() {
    return samples.rate();
  }

  @Override
  public int channels() {
    return samples.channels();
  }

  @Override
  public long length() {
    return UNKNOWN;
  }

  @Override
  public float[] next() throws IOException {
    float[] block = samples.next();
    try {
      if (block.length == 0 && process.waitFor() != 0) {
        throw new UndecodableException("ffmpeg failed on it");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    return block;
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
