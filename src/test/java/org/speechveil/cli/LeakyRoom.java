package org.speechveil.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.speechveil.audio.AudioFiles;
import org.speechveil.audio.Pcm16;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Wall;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.io.AtomicFiles;
import org.speechveil.masker.Masker;
import org.speechveil.masker.MaskerSettings;
import org.speechveil.masker.SpeechMasker;
import org.speechveil.testing.Festvox;
import org.speechveil.testing.Signals;

/**
 * A reverberant room that leaks through a door, a pane and a partition. It has a loudspeaker on
 * each of them, which sounds to both sides, and one on the ceiling. Spot 0 is the room itself, and
 * spots 1 to 3 lie behind the leaks.
 */
final class LeakyRoom {
  static final List<String> PLACES = List.of("corridor", "yard", "office");
  static final int LOUDSPEAKERS = 4;

  private static final List<Wall> LEAKS = List.of(Wall.DOOR, Wall.GLASS, Wall.PARTITION);
  private static final int SECONDS = 12;

  /** A loudspeaker is this much softer behind the leak that it is mounted on than in the room. */
  private static final double BEHIND_DB = 8;

  /** The loudspeakers' gains into the room, which differ as real ones do. */
  private static final double[] GAINS_DB = {-6, -4, -7, -5};

  private static final double TALK_DBFS = -26;
  private static final double BACKGROUND_DBFS = -82;

  private final Path folder;
  private long seed;

  LeakyRoom(Path folder) {
    this.folder = folder;
  }

  /** Records the survey that an answers file needs, and writes that file. */
  Path survey() {
    float[] sound = play(MaskerSettings.DEFAULT, 1, -26)[0];
    StringBuilder places = new StringBuilder();
    for (int spot = 0; spot <= PLACES.size(); spot++) {
      record("talk" + spot, through(talk(0), spot, -1));
      record("quiet" + spot, new float[sound.length]);
      for (int loudspeaker = 0; loudspeaker < LOUDSPEAKERS; loudspeaker++) {
        record("test" + spot + loudspeaker, through(sound, spot, loudspeaker));
      }
      if (spot > 0) {
        String name = PLACES.get(spot - 1);
        places.append("{ name = %s, speech = talk%d.wav, %s }\n".formatted(name, spot, at(spot)));
      }
    }
    Path answers = folder.resolve("answers.conf");
    AtomicFiles.write(
        answers,
        """
        version = 1
        room = "Board room <b>&"
        loudspeakers = [door, window, partition, ceiling]
        microphone { talk = talk0.wav, %s }
        places = [
        %s]
        """
            .formatted(at(0), places));
    return answers;
  }

  /** The masker, as the daemon makes it. */
  float[][] play(MaskerSettings settings, int channels, double levelDbfs) {
    Masker masker = new SpeechMasker(settings, channels, CryptoRandom.fromSeed(++seed));
    float[][] sounds = new float[channels][SECONDS * Frames.RATE];
    float[][] frames = new float[channels][Frames.SIZE];
    for (int at = 0; at < sounds[0].length; at += Frames.SIZE) {
      masker.next(frames);
      for (int channel = 0; channel < channels; channel++) {
        Levels.scale(frames[channel], Levels.gain(levelDbfs));
        System.arraycopy(frames[channel], 0, sounds[channel], at, Frames.SIZE);
      }
    }
    return sounds;
  }

  /** All the loudspeakers at a spot, with no background. */
  float[] heard(float[][] sounds, int spot) {
    float[] sum = new float[sounds[0].length];
    for (int loudspeaker = 0; loudspeaker < sounds.length; loudspeaker++) {
      Signals.add(sum, 0, through(sounds[loudspeaker], spot, loudspeaker));
    }
    return sum;
  }

  /** Adds the background, and writes a file. */
  Path record(String name, float[] sound) {
    Path file = folder.resolve(name + ".wav");
    double seconds = (double) sound.length / Frames.RATE;
    AudioFiles.write(file, Signals.add(Signals.noise(++seed, seconds, BACKGROUND_DBFS), 0, sound));
    return file;
  }

  /** One source at a phone, whose second microphone hears it so many samples later. */
  void recordStereo(String name, float[] sound, int lag) throws IOException {
    double seconds = (double) sound.length / Frames.RATE;
    byte[] bytes = new byte[2 * sound.length * Pcm16.BYTES];
    for (int channel = 0; channel < 2; channel++) {
      float[] hiss = Signals.noise(++seed, seconds, BACKGROUND_DBFS);
      for (int i = 0; i < sound.length; i++) {
        float sample = sound[Math.floorMod(i - channel * lag, sound.length)];
        Pcm16.put(bytes, 2 * i + channel, sample + hiss[i]);
      }
    }
    AudioFormat format = new AudioFormat(Frames.RATE, Short.SIZE, 2, true, false);
    AudioSystem.write(
        new AudioInputStream(new ByteArrayInputStream(bytes), format, sound.length),
        AudioFileFormat.Type.WAVE,
        folder.resolve(name + ".wav").toFile());
  }

  /** Two sentences, from the given one on. */
  static float[] talk(int first) {
    float[] one = Festvox.sentence(first);
    float[] other = Festvox.sentence(first + 1);
    float[] both = Arrays.copyOf(one, one.length + other.length);
    System.arraycopy(other, 0, both, one.length, other.length);
    return Signals.atLevel(both, TALK_DBFS);
  }

  /** A sound at a spot, from a loudspeaker or, for -1, from the talker. */
  static float[] through(float[] sound, int spot, int loudspeaker) {
    float[] response = Signals.noise(100L + 10L * spot + loudspeaker, 0.3, 0);
    for (int i = 0; i < response.length; i++) {
      response[i] *= (float) Levels.gain(-45.0 * i / response.length);
    }
    Levels.scale(response, 1 / Math.sqrt(Levels.power(response) * response.length));
    double gainDb = loudspeaker < 0 ? 0 : GAINS_DB[loudspeaker];
    BandLevels path =
        spot == 0 || loudspeaker == spot - 1
            ? BandLevels.of(band -> gainDb - (spot == 0 ? 0 : BEHIND_DB))
            : LEAKS.get(spot - 1).transmission().plus(gainDb);
    return path.filter(Convolver.convolve(sound, response));
  }

  private static String at(int spot) {
    return "background = quiet%d.wav, loudspeakers = %s"
        .formatted(
            spot,
            IntStream.range(0, LOUDSPEAKERS).mapToObj(it -> "test" + spot + it + ".wav").toList());
  }
}
