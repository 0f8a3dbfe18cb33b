package org.speechveil.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.speechveil.Internal;
import org.speechveil.dsp.Convolver;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Levels;
import org.speechveil.masker.MaskerSettings;

/** What each microphone at the listener's place gets of speech, masker and background. */
public final class Scene {
  /** The masker's level at the listener where none is given, usual in a corridor. */
  public static final int USUAL_MASKER_DBA = 48;

  /** The sound pressure level that an RMS of 1 stands for, in a simulation. */
  static final double SIMULATED_FULL_SCALE_DB = 94;

  private static final int SIMULATED_SECONDS = 20;
  private static final double QUIET_CORRIDOR_DBA = 28;

  /** One for each microphone. */
  final List<Pickup> pickups;

  final Optional<TwoMicrophones> twoMicrophones;

  /** Where the sounds came from, in a sentence or two. */
  final String origin;

  /** What the reader should know about the recordings' channels. */
  final List<String> remarks;

  /**
   * From one simulated microphone.
   *
   * @param masker with the background, as a recording of it would be
   * @param fullScaleDb the sound pressure level that an RMS of 1 stands for
   */
  Scene(float[] speech, float[] masker, float[] background, double fullScaleDb, String origin) {
    this(
        List.of(new Pickup(0, speech, masker, background, fullScaleDb, Optional.empty())),
        Optional.empty(),
        origin,
        List.of());
  }

  private Scene(
      List<Pickup> pickups,
      Optional<TwoMicrophones> twoMicrophones,
      String origin,
      List<String> remarks) {
    this.pickups = pickups;
    this.twoMicrophones = twoMicrophones;
    this.origin = origin;
    this.remarks = remarks;
  }

  /**
   * From recordings made with one recorder and gain.
   *
   * @param background the place with no speech or masker; else the pauses in the speech serve
   * @param maskerDba the masker on a sound level meter, which fixes the scale
   */
  public static Scene ofSpeech(
      Take speech, Take masker, Optional<Take> background, OptionalDouble maskerDba) {
    ChannelMatch match = new ChannelMatch(List.of(speech, masker), background);
    List<Pickup> pickups =
        match.measureEach(
            channel ->
                Pickup.ofSpeech(
                    channel, speech, masker, background, maskerDba.orElse(USUAL_MASKER_DBA)));
    String origin =
        "Speech from %s, masker from %s, background from %s.%s"
            .formatted(
                speech.name(),
                masker.name(),
                background.map(Take::name).orElse("the pauses"),
                maskerDba.isPresent()
                    ? ""
                    : " Levels assume a masker of " + USUAL_MASKER_DBA + " dB(A).");
    return recorded(
        pickups, TwoMicrophones.among(pickups, speech, masker, background), origin, match);
  }

  /**
   * From a steady test signal, played at the talker's place and recorded twice. The speech is the
   * standard spectrum of an effort, less what the test signal lost on the way.
   *
   * @param source the test signal one metre from its loudspeaker
   * @param received the test signal at the listener's place
   */
  public static Scene ofTestSignal(
      Take source, Take received, Effort effort, Take masker, Take background, double maskerDba) {
    return ofTestSignal(source, List.of(), received, effort, masker, background, maskerDba);
  }

  /**
   * The same, with what the Speech Privacy Class needs.
   *
   * @param inRoom the test signal at places all over the room, whose powers are averaged
   */
  @Internal
  public static Scene ofTestSignal(
      Take source,
      List<Take> inRoom,
      Take received,
      Effort effort,
      Take masker,
      Take background,
      double maskerDba) {
    List<Take> sounds =
        Stream.concat(Stream.of(source, received, masker), inRoom.stream()).toList();
    ChannelMatch match = new ChannelMatch(sounds, Optional.of(background));
    float[] talker = Sounds.join(Sounds.talker());
    List<Pickup> pickups =
        match.measureEach(
            channel -> {
              float[] quiet = background.track(channel).background();
              BandLevels quietLevels = BandLevels.measure(quiet);
              BandLevels outside = BandLevels.measure(received.track(channel).steady(quietLevels));
              BandLevels near = BandLevels.measure(source.track(channel).steady(quietLevels));
              float[] masking = masker.track(channel).masker(quietLevels);
              double fullScaleDb = fullScaleDb(masking, maskerDba);
              BandLevels speech = effort.atOneMetre().plus(outside.minus(near)).plus(-fullScaleDb);
              Optional<BandLevels> difference =
                  inRoom.stream()
                      .map(take -> BandLevels.measure(take.track(channel).masker(quietLevels)))
                      .reduce(BandLevels::mixedWith)
                      .map(sum -> sum.plus(-Levels.db(inRoom.size())).minus(outside));
              return new Pickup(
                  channel, speech.imposeOn(talker), masking, quiet, fullScaleDb, difference);
            });
    String origin =
        "Standard %s speech, less the loss from %s to %s; masker from %s, background from %s."
            .formatted(
                word(effort), source.name(), received.name(), masker.name(), background.name());
    return recorded(
        pickups,
        TwoMicrophones.among(pickups, received, masker, Optional.of(background)),
        origin,
        match);
  }

  /** The shipped talker behind a simulated wall, and the real masker on the listener's side. */
  public static Scene behind(Wall wall, Effort effort, MaskerSettings settings, double maskerDba) {
    CryptoRandom random = CryptoRandom.fromSeed(0);
    float[] speech = throughWall(Sounds.join(Sounds.talker()), wall, effort, random);
    float[] played = reverberant(Sounds.masker(settings, SIMULATED_SECONDS, random), random);
    float[] masker =
        Sounds.amplified(played, fullScaleDb(played, maskerDba) - SIMULATED_FULL_SCALE_DB);
    float[] quiet = corridor(SIMULATED_SECONDS * Frames.RATE, random);
    String origin = "A simulation: %s speech behind a %s.".formatted(word(effort), word(wall));
    return new Scene(speech, Sounds.mix(masker, quiet), quiet, SIMULATED_FULL_SCALE_DB, origin);
  }

  /** Speech with no long pauses, given the standard spectrum and heard from outside the room. */
  static float[] throughWall(float[] speech, Wall wall, Effort effort, CryptoRandom random) {
    BandLevels outside = effort.atOneMetre().plus(wall.transmission());
    return outside.plus(-SIMULATED_FULL_SCALE_DB).imposeOn(reverberant(speech, random));
  }

  /** The ventilation of a quiet corridor, which falls by 5 dB an octave. */
  static float[] corridor(int length, CryptoRandom random) {
    BandLevels shape = BandLevels.of(band -> -5.0 * band / 3);
    double gainDb = QUIET_CORRIDOR_DBA - SIMULATED_FULL_SCALE_DB - shape.totalA();
    return Sounds.noise(shape.plus(gainDb), length, random);
  }

  /** The sound pressure level of an RMS of 1, on the scale where a sound has the given dB(A). */
  static double fullScaleDb(float[] sound, double dba) {
    return dba - BandLevels.measure(sound).totalA();
  }

  private static Scene recorded(
      List<Pickup> pickups, Optional<TwoMicrophones> two, String origin, ChannelMatch match) {
    List<String> remarks = new ArrayList<>(match.remarks());
    if (pickups.size() > 1 && two.isEmpty()) {
      remarks.add(
          "Not every recording is from two microphones, so a listener with two was not tried.");
    }
    return new Scene(pickups, two, origin, List.copyOf(remarks));
  }

  private static float[] reverberant(float[] sound, CryptoRandom random) {
    return Convolver.convolve(sound, Room.response(0.4, 3, random));
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
