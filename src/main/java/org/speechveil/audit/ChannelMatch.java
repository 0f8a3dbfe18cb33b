package org.speechveil.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.speechveil.io.BadInputException;

/**
 * Follows each channel through all the recordings of a place, so that one microphone's speech is
 * never held against another's masker.
 */
final class ChannelMatch {
  /** An input this far under another in every recording has only crosstalk. */
  private static final double CROSSTALK_DB = 20;

  /** An input whose level never moves by this much has only its own hiss. */
  private static final double HISS_RANGE_DB = 3;

  private final List<Take> sounds;
  private final int channels;
  private final List<String> remarks = new ArrayList<>();

  /**
   * Checks that the recordings go together.
   *
   * @param sounds the recordings in which something was played or said
   */
  ChannelMatch(List<Take> sounds, Optional<Take> background) {
    this.sounds = sounds;
    List<Take> all = Stream.concat(sounds.stream(), background.stream()).toList();
    channels = all.stream().mapToInt(Take::channelCount).max().orElseThrow();
    for (Take take : all) {
      if (take.channelCount() == 1 && channels > 1) {
        remarks.add(take.name() + " has one channel, and was taken for each microphone.");
      } else if (take.channelCount() != channels) {
        throw new BadInputException(
            "%s: %d channels, but another recording has %d; make them all with one recorder"
                .formatted(take.name(), take.channelCount(), channels));
      }
    }
  }

  /**
   * Measures each channel, counted from 0. One that cannot be measured refuses the whole place,
   * since it may be the one that leaks, unless it is plain that no microphone was on it.
   */
  <T> List<T> measureEach(IntFunction<T> measurement) {
    List<T> results = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      try {
        results.add(measurement.apply(channel));
      } catch (BadInputException refusal) {
        if (!isUnused(channel) || (results.isEmpty() && channel == channels - 1)) {
          throw refusal;
        }
        remarks.add("Channel " + (channel + 1) + " holds no sound to measure, and was left out.");
      }
    }
    return results;
  }

  /** What the reader of a result should know about its channels. */
  List<String> remarks() {
    return List.copyOf(remarks);
  }

  private boolean isUnused(int channel) {
    List<Take> several = sounds.stream().filter(take -> take.channelCount() > 1).toList();
    if (several.isEmpty()) {
      return false;
    }
    List<Track> tracks = several.stream().map(take -> take.track(channel)).toList();
    double rangeDb =
        tracks.stream().mapToDouble(Track::loudDba).max().orElseThrow()
            - tracks.stream().mapToDouble(Track::medianDba).min().orElseThrow();
    return several.stream().allMatch(take -> hasOnlyCrosstalk(take, channel))
        || (several.size() == sounds.size() && rangeDb < HISS_RANGE_DB);
  }

  private boolean hasOnlyCrosstalk(Take take, int channel) {
    double ownDba = take.track(channel).loudDba();
    return IntStream.range(0, channels)
        .anyMatch(other -> take.track(other).loudDba() >= ownDba + CROSSTALK_DB);
  }
}
