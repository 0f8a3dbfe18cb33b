package org.speechveil.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.speechveil.audio.Pcm16;
import org.speechveil.io.AtomicFiles;

/**
 * A card with a fixed number of channels, made of ALSA's own plugins. It takes its time from a
 * {@link SoundServer}, and keeps what is played in a file.
 */
public final class AlsaCard {
  private final Path played;
  private final Path settings;
  private final int channels;

  public AlsaCard(Path folder, int channels) {
    this.channels = channels;
    played = folder.resolve("played.raw");
    settings = folder.resolve("alsa.conf");
    AtomicFiles.write(
        settings,
        """
        pcm.server { type pulse }
        pcm.kept { type file slave.pcm server format raw file "%s" }
        pcm.default {
          type asym
          playback.pcm { type plug slave { pcm kept channels %d } }
          capture.pcm { type plug slave { pcm server channels %2$d } }
        }
        """
            .formatted(played, channels));
  }

  /** For a process that is to have this card as its default device. */
  public Map<String, String> environment(SoundServer server) {
    Map<String, String> environment = new HashMap<>(server.environment("room"));
    environment.put("ALSA_CONFIG_PATH", settings.toString());
    return environment;
  }

  /** All that has been played on an output, counted from 1. */
  public float[] output(int number) {
    try {
      byte[] bytes = Files.exists(played) ? Files.readAllBytes(played) : new byte[0];
      float[] samples = new float[bytes.length / Pcm16.BYTES / channels];
      for (int i = 0; i < samples.length; i++) {
        samples[i] = Pcm16.get(bytes, i * channels + number - 1);
      }
      return samples;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
