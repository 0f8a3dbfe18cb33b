package org.speechveil.audit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.audio.Recording;
import org.speechveil.dsp.Frames;
import org.speechveil.io.BadInputException;

/**
 * A recording to be measured, long enough and not clipped. Its channels are kept apart, since each
 * is a microphone that a listener could have had. Levels are in dBFS, and of one channel only.
 */
public final class Take {
  static final int MIN_SECONDS = 5;
  static final int MAX_SECONDS = 180;
  static final int MAX_CHANNELS = 8;

  private static final double MAX_CLIPPED_SHARE = 1e-4;
  private static final float FULL_SCALE = 0.99f;

  private final String name;
  private final List<Track> tracks;

  private Take(String name, List<Track> tracks) {
    this.name = name;
    this.tracks = tracks;
  }

  /** Reads and checks a file. */
  public static Take read(Path file) {
    Recording recording = Recording.open(file);
    List<Recording> channels = recording.channels();
    if (recording.seconds() > MAX_SECONDS) {
      throw BadInputException.in(file, "longer than the limit of " + MAX_SECONDS + " s; cut it");
    } else if (recording.sourceRate() < Frames.RATE) {
      throw BadInputException.in(file, "it lacks the highest bands; record at 16 kHz or more");
    } else if (channels.size() > MAX_CHANNELS) {
      throw BadInputException.in(
          file, "more than the limit of " + MAX_CHANNELS + " channels; export those in use");
    }
    return checked(
        file.toString(),
        channels.stream().map(Recording::samples).toList(),
        channels.stream().mapToDouble(Recording::clippedShare).max().orElseThrow());
  }

  /** Checks what one or more microphones have just given. */
  @Internal
  public static Take of(String name, float[]... channels) {
    double clippedShare =
        Arrays.stream(channels).mapToDouble(Take::clippedShare).max().orElseThrow();
    return checked(name, List.of(channels), clippedShare);
  }

  @Internal
  public String name() {
    return name;
  }

  /** Each channel as a take of its own. */
  @Internal
  public List<Take> channels() {
    return tracks.stream().map(track -> new Take(track.name, List.of(track))).toList();
  }

  /** The recording as a background, less any passing noise. */
  @Internal
  public BandLevels backgroundLevels() {
    return BandLevels.measure(only().background());
  }

  /** The background in the pauses of a recording of speech. */
  @Internal
  public BandLevels pauseLevels() {
    return BandLevels.measure(only().pauses());
  }

  /** The speech without its pauses. The background is not taken out. */
  @Internal
  public BandLevels speechLevels(BandLevels background) {
    return BandLevels.measure(only().speech(background));
  }

  /** What a masker gives most of the time, with the background. */
  @Internal
  public BandLevels maskerLevels(BandLevels background) {
    return usualLevels(only().masker(background), background);
  }

  /** The same for one loudspeaker, without the background; empty if it is not heard over that. */
  @Internal
  public Optional<BandLevels> loudspeakerLevels(BandLevels background) {
    Track track = only();
    return Optional.of(usualLevels(track.withoutKnocks(track.samples), background))
        .filter(levels -> levels.totalA() >= background.totalA() + BandLevels.HEARD_DB)
        .map(levels -> levels.without(background));
  }

  int channelCount() {
    return tracks.size();
  }

  /** A channel, counted from 0. A mono recording serves as every channel. */
  Track track(int channel) {
    return tracks.get(tracks.size() == 1 ? 0 : channel);
  }

  private Track only() {
    if (tracks.size() > 1) {
      throw new IllegalStateException(name + " has several channels; measure each");
    }
    return tracks.get(0);
  }

  private static BandLevels usualLevels(float[] masker, BandLevels background) {
    return Gaps.in(masker).cover(BandLevels.measure(masker), background).usual();
  }

  private static Take checked(String name, List<float[]> channels, double clippedShare) {
    if (channels.get(0).length < MIN_SECONDS * Frames.RATE) {
      throw new BadInputException(
          name + ": shorter than " + MIN_SECONDS + " s; record 20 s or more");
    } else if (clippedShare > MAX_CLIPPED_SHARE) {
      throw new BadInputException(
          name + ": clipped; lower the recording level, and make all the recordings again");
    }
    List<Track> tracks =
        IntStream.range(0, channels.size())
            .mapToObj(
                channel ->
                    new Track(
                        channels.size() == 1 ? name : name + ", channel " + (channel + 1),
                        channels.get(channel)))
            .toList();
    if (tracks.stream().allMatch(Track::isSilent)) {
      tracks.get(0).requireSound();
    }
    return new Take(name, tracks);
  }

  private static double clippedShare(float[] samples) {
    return IntStream.range(0, samples.length)
            .filter(i -> Math.abs(samples[i]) >= FULL_SCALE)
            .count()
        / (double) samples.length;
  }
}
