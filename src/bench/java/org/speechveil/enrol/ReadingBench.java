package org.speechveil.enrol;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.speechveil.audio.AudioFiles;
import org.speechveil.language.LanguagePack;

/**
 * How many sentences enrolment from a text keeps in a room, with white noise 20 dB under the
 * speech.
 *
 * <p>Arguments: a language, a folder with a subfolder for each talker, and any number of rooms. A
 * talker's recordings each have their text in NAME.txt. A room is an impulse response, or the
 * reverberation time of a simulated one.
 */
public final class ReadingBench {
  private static final double SIGNAL_TO_NOISE_DB = 20;
  private static final int COLUMNS = 72;

  private ReadingBench() {}

  public static void main(String[] args) throws IOException {
    if (args.length < 3) {
      System.err.println(
          "usage: deploy/bench reading LANGUAGE TALKERS (SECONDS | RESPONSE.wav)...");
      System.exit(2);
    }
    String voice = LanguagePack.load(args[0]).espeakVoice();
    List<Path> talkers;
    try (Stream<Path> folders = Files.list(Path.of(args[1]))) {
      talkers = folders.filter(Files::isDirectory).sorted().toList();
    }
    for (String room : List.of(args).subList(2, args.length)) {
      float[] response =
          room.matches("[\\d.]+")
              ? RoomReading.simulatedRoom(Double.parseDouble(room))
              : AudioFiles.read(Path.of(room));
      System.out.println(room);
      for (int i = 0; i < talkers.size(); i++) {
        measure(talkers.get(i), talkers.get((i + 1) % talkers.size()), voice, response);
      }
    }
  }

  private static void measure(Path talker, Path other, String voice, float[] response)
      throws IOException {
    float[] dry = Speech.join(Corpus.readers(Corpus.recordings(List.of(talker)))).samples();
    float[] heard = RoomReading.heard(dry, response, SIGNAL_TO_NOISE_DB);
    String lines = String.join("\n", lines(talker));
    String wrapped = Readings.wrapped(lines.replace('\n', ' '), COLUMNS);
    System.out.printf(
        "  %-10s reverberation read as %.2f s; kept, a line each %s, as one wrapped paragraph %s,"
            + " of another talker's text %s%n",
        talker.getFileName(),
        new Acoustics(Features.bandPowers(heard)).reverbSeconds(),
        kept(lines, voice, heard),
        kept(wrapped, voice, heard),
        kept(String.join("\n", lines(other)), voice, heard));
  }

  private static String kept(String text, String voice, float[] heard) {
    List<String> sentences = SentenceSplitter.split(text);
    return RoomReading.of(sentences, voice, heard).kept() + "/" + sentences.size();
  }

  private static List<String> lines(Path talker) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path recording : Corpus.recordings(List.of(talker))) {
      String name = recording.getFileName().toString().replaceFirst("\\.[^.]*$", ".txt");
      lines.add(Files.readString(talker.resolve(name)).strip());
    }
    return lines;
  }
}
