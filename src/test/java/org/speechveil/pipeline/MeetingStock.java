package org.speechveil.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audit.Room;
import org.speechveil.dsp.Frames;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

/** The recordings that meetings are made of. Where there are no rooms or noises, it makes some. */
final class MeetingStock {
  private static final double NOISE_SECONDS = 5;

  private final List<Path> speech;
  private final List<Path> rooms;
  private final List<Path> noises;
  private final Map<Path, float[]> read = new ConcurrentHashMap<>();

  MeetingStock(List<Path> speech, List<Path> rooms, List<Path> noises) {
    this.speech = speech;
    this.rooms = rooms;
    this.noises = noises;
  }

  /** Needs nothing but Debian's festvox-ru. */
  static MeetingStock builtIn() {
    return new MeetingStock(Festvox.waves(), List.of(), List.of());
  }

  /** Every WAV, FLAC and MP3 file under a folder. */
  static List<Path> under(Path folder) {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> found =
          files
              .filter(file -> file.toString().matches("(?i).*\\.(wav|flac|mp3)"))
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new IllegalArgumentException("no WAV, FLAC or MP3 file under " + folder);
      }
      return found;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the folder " + folder, e);
    }
  }

  float[] sentence(RandomGenerator random) {
    return pick(speech, random).clone();
  }

  /** An impulse response of at most a second, from just before its direct sound. */
  float[] response(RandomGenerator random) {
    if (rooms.isEmpty()) {
      float[] made = Room.response(random.nextDouble(0.2, 0.9), random.nextDouble(-9, 9), random);
      Clatter colours = new Clatter(random);
      return colours.narrow(colours.colour(made, random.nextDouble(4, 20)));
    }
    float[] measured = pick(rooms, random);
    int direct = 0;
    for (int i = 0; i < measured.length; i++) {
      direct = Math.abs(measured[i]) > Math.abs(measured[direct]) ? i : direct;
    }
    int start = Math.max(0, direct - 16);
    return Arrays.copyOfRange(measured, start, Math.min(measured.length, start + Frames.RATE));
  }

  /** Up to five seconds of a noise. */
  float[] noise(RandomGenerator random) {
    if (noises.isEmpty()) {
      return new Clatter(random).next(NOISE_SECONDS);
    }
    float[] whole = pick(noises, random);
    int length = Math.min(whole.length, Signals.samples(NOISE_SECONDS));
    int start = random.nextInt(whole.length - length + 1);
    return Arrays.copyOfRange(whole, start, start + length);
  }

  private float[] pick(List<Path> files, RandomGenerator random) {
    return read.computeIfAbsent(files.get(random.nextInt(files.size())), AudioFiles::read);
  }
}
