package org.speechveil.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.speechveil.Internal;
import org.speechveil.audio.CardSettings;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.masker.LoudspeakerSettings;
import org.speechveil.masker.MaskerSettings;

/**
 * What reaches the listener's place with the present settings. The test signal is noise with the
 * spectrum and level of each loudspeaker's own masker.
 */
public final class Survey {
  private static final int TEST_SECONDS = 10;
  private static final int TALK_SECONDS = 20;

  /** Long enough for the cards and the reverberation, and left out of each recording. */
  private static final int SETTLE_SECONDS = 1;

  /** Enough of the masker to know its long-term spectrum. */
  private static final int SPECTRUM_SECONDS = 60;

  /**
   * One microphone's levels. No measure depends much on the true scale so long as the speech counts
   * as audible, so they are set to make it {@link Scene#USUAL_MASKER_DBA}.
   *
   * @param masker all the loudspeakers together, without the background
   */
  record Point(BandLevels speech, NoiseSpells masker, BandLevels background) {
    static Point scaled(BandLevels speech, NoiseSpells masker, BandLevels background) {
      double scaleDb = Scene.USUAL_MASKER_DBA - speech.totalA();
      return new Point(
          speech.plus(scaleDb),
          masker.map(levels -> levels.plus(scaleDb)),
          background.plus(scaleDb));
    }
  }

  final MaskerSettings settings;
  final double levelDbfs;
  final List<Point> points;

  /** The masker as it leaves the program, at an RMS of 1, with no loudspeaker's own settings. */
  final BandLevels played;

  /** The same for each different loudspeaker, with its trim and EQ. */
  final List<BandLevels> spectra;

  /** The masker's gaps in words, if it has any. */
  final Optional<String> gaps;

  /** What the reader should know about the recordings' channels. */
  final List<String> remarks;

  private final List<LoudspeakerSettings> loudspeakers;

  private Survey(
      MaskerSettings settings,
      List<LoudspeakerSettings> loudspeakers,
      double levelDbfs,
      BandLevels played,
      List<Point> points,
      Optional<String> gaps,
      List<String> remarks) {
    this.settings = settings;
    this.loudspeakers = loudspeakers;
    this.levelDbfs = levelDbfs;
    this.played = played;
    this.points = points;
    this.gaps = gaps;
    this.remarks = remarks;
    spectra = loudspeakers.stream().distinct().map(own -> tuned(played, own)).toList();
  }

  /** From recordings, the masker's made in mode {@code on} with these settings. */
  public static Survey ofRecordings(
      MaskerSettings settings, double levelDbfs, Take speech, Take masker, Optional<Take> quiet) {
    ChannelMatch match = new ChannelMatch(List.of(speech, masker), quiet);
    List<Pickup> pickups =
        match.measureEach(
            channel -> Pickup.ofSpeech(channel, speech, masker, quiet, Scene.USUAL_MASKER_DBA));
    List<Point> points = new ArrayList<>();
    for (Pickup pickup : pickups) {
      NoiseSpells alone =
          pickup.maskerOn().noise.map(levels -> levels.without(pickup.backgroundLevels));
      points.add(Point.scaled(pickup.speechLevels, alone, pickup.backgroundLevels));
    }
    return new Survey(
        settings,
        settings.loudspeakers(),
        levelDbfs,
        BandLevels.measure(masker(settings)),
        points,
        pickups.stream().flatMap(pickup -> pickup.gaps.sentence().stream()).findFirst(),
        match.remarks());
  }

  /**
   * Records the background, then each loudspeaker in turn, then a talker, and stores none of it.
   * This form knows of no fire alarm.
   *
   * @param speech a recording from the same microphone and gain, in place of a live talker
   * @param instructions told what people should do, as each step begins
   */
  public static Survey onCards(
      MaskerSettings settings,
      double levelDbfs,
      CardSettings cards,
      Optional<Take> speech,
      Consumer<String> instructions) {
    return through(
        new CardLoop(cards, () -> false)::playAndRecord,
        cards.loudspeakers(),
        settings,
        levelDbfs,
        speech,
        instructions);
  }

  /** The same in any room, which plays a sound on each loudspeaker and returns the recording. */
  @Internal
  public static Survey through(
      Function<float[][], float[]> room,
      int loudspeakers,
      MaskerSettings settings,
      double levelDbfs,
      Optional<Take> speech,
      Consumer<String> instructions) {
    float[] sample = masker(settings);
    BandLevels played = BandLevels.measure(sample);
    List<LoudspeakerSettings> fitted =
        IntStream.range(0, loudspeakers).mapToObj(settings::loudspeaker).toList();
    instructions.accept("Keep quiet: measuring the background.");
    BandLevels background =
        settled("the microphone", room.apply(silence(loudspeakers, Take.MIN_SECONDS)))
            .backgroundLevels();
    BandLevels nothing = BandLevels.of(band -> BandLevels.NOTHING_DB);
    BandLevels heard = nothing;
    for (int channel = 0; channel < loudspeakers; channel++) {
      String called = fitted.get(channel).name();
      String name = "loudspeaker " + (channel + 1) + (called.isEmpty() ? "" : " (" + called + ")");
      instructions.accept("Keep quiet: measuring " + name + ".");
      float[][] sounds = silence(loudspeakers, TEST_SECONDS);
      sounds[channel] =
          tuned(played, fitted.get(channel))
              .plus(levelDbfs)
              .noise(sounds[channel].length, CryptoRandom.fromSystem());
      heard = heard.mixedWith(alone(settled(name, room.apply(sounds)), background));
    }
    if (speech.isEmpty()) {
      instructions.accept(
          "Now talk in the room for " + TALK_SECONDS + " s, as loudly as people will.");
    }
    Take talk =
        speech.orElseGet(
            () -> settled("the talker", room.apply(silence(loudspeakers, TALK_SECONDS))));
    // The test noise is steady, so the gaps are those of the masker itself.
    Gaps gaps = Gaps.in(sample);
    NoiseSpells cover = gaps.cover(heard, nothing);
    ChannelMatch match = new ChannelMatch(List.of(talk), Optional.empty());
    List<Point> points =
        match.measureEach(
            channel ->
                Point.scaled(
                    talk.channels().get(channel).speechLevels(background), cover, background));
    return new Survey(
        settings, fitted, levelDbfs, played, points, gaps.sentence(), match.remarks());
  }

  boolean isHeard(int band) {
    return points.stream()
        .anyMatch(
            point ->
                point.masker().usual().get(band)
                    > point.background().get(band) - BandLevels.HEARD_DB);
  }

  double highestTrimDb() {
    return loudspeakers.stream().mapToDouble(LoudspeakerSettings::trimDb).max().orElseThrow();
  }

  private static float[] masker(MaskerSettings settings) {
    return Sounds.masker(settings.untuned(), SPECTRUM_SECONDS, CryptoRandom.fromSeed(0));
  }

  /** The masker of one loudspeaker, whose EQ leaves the level alone. */
  private static BandLevels tuned(BandLevels played, LoudspeakerSettings loudspeaker) {
    BandLevels shaped = played.plus(BandLevels.of(loudspeaker.eqDb()::get));
    return shaped.plus(played.total() - shaped.total() + loudspeaker.trimDb());
  }

  /** A loudspeaker's own levels, with the background taken out. */
  private static BandLevels alone(Take loudspeaker, BandLevels background) {
    return BandLevels.measure(loudspeaker.track(0).steady(background)).without(background);
  }

  private static float[][] silence(int loudspeakers, int seconds) {
    return new float[loudspeakers][(SETTLE_SECONDS + seconds) * Frames.RATE];
  }

  private static Take settled(String name, float[] recording) {
    return Take.of(
        name, Arrays.copyOfRange(recording, SETTLE_SECONDS * Frames.RATE, recording.length));
  }
}
