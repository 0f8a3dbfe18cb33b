package org.speechveil.commission;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.speechveil.audit.BandLevels;
import org.speechveil.audit.Take;
import org.speechveil.io.BadInputException;

/**
 * Turns what was recorded at one spot, live or into files, into levels. It keeps each channel
 * apart, and no recording beyond the call that brought it.
 */
final class SpotMeter {
  private final List<BandLevels> backgrounds;

  /** For each channel, each loudspeaker so far. */
  private final List<List<BandLevels>> loudspeakers = new ArrayList<>();

  private SpotMeter(List<BandLevels> backgrounds) {
    this.backgrounds = backgrounds;
    backgrounds.forEach(unused -> loudspeakers.add(new ArrayList<>()));
  }

  static SpotMeter overBackground(Take background) {
    return new SpotMeter(background.channels().stream().map(Take::backgroundLevels).toList());
  }

  static SpotMeter overPausesIn(Take speech) {
    return new SpotMeter(speech.channels().stream().map(Take::pauseLevels).toList());
  }

  /** Adds the next loudspeaker's test sound; empty stands for one that cannot be heard here. */
  void addLoudspeaker(Optional<Take> sound) {
    List<BandLevels> heard = sound.map(this::loudspeaker).orElse(backgrounds);
    for (int channel = 0; channel < heard.size(); channel++) {
      loudspeakers.get(channel).add(heard.get(channel));
    }
  }

  Responses responses(int channel) {
    return new Responses(backgrounds.get(channel), loudspeakers.get(channel));
  }

  /**
   * The place, once every loudspeaker has been added.
   *
   * @param tooLoudDb how much louder than real talk the speech was made, to be recorded at all
   */
  Place place(String name, Take speech, double tooLoudDb) {
    List<Take> channels = channels(speech, backgrounds.size());
    return new Place(
        name,
        IntStream.range(0, channels.size())
            .mapToObj(
                it ->
                    new Ear(
                        channels.get(it).speechLevels(backgrounds.get(it)).plus(-tooLoudDb),
                        responses(it)))
            .toList());
  }

  /** The place, with a recording of all the loudspeakers under the new settings. */
  static Place checked(Place place, Take masker) {
    List<BandLevels> backgrounds =
        place.ears().stream().map(ear -> ear.responses().background()).toList();
    return place.withCheck(new SpotMeter(backgrounds).loudspeaker(masker));
  }

  private List<BandLevels> loudspeaker(Take sound) {
    List<Take> channels = channels(sound, backgrounds.size());
    return IntStream.range(0, channels.size())
        .mapToObj(
            it ->
                channels
                    .get(it)
                    .loudspeakerLevels(backgrounds.get(it))
                    .map(backgrounds.get(it)::mixedWith)
                    .orElse(backgrounds.get(it)))
        .toList();
  }

  private static List<Take> channels(Take take, int count) {
    List<Take> channels = take.channels();
    if (channels.size() != count) {
      throw new BadInputException(
          "%s: it has %d live channel(s), and the other recordings here %d; use one recorder for all"
              .formatted(take.name(), channels.size(), count));
    }
    return channels;
  }
}
