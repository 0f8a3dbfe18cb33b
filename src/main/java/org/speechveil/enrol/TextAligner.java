package org.speechveil.enrol;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.speechveil.enrol.SentenceFinder.Match;
import org.speechveil.io.BadInputException;

/** Labels a reading of known sentences, with eSpeak NG's reading of them as the reference. */
final class TextAligner {
  /** If less of a reading than this is found, it is of another text, and the matches are chance. */
  private static final double MIN_MATCHED_SHARE = 0.2;

  /** Past this, correct readings begin to lose sentences (deploy/bench reading). */
  private static final double HARMFUL_REVERB_SECONDS = 1.1;

  /** With fewer of the sentences than this, a poor recording is named as the likely cause. */
  private static final double USUAL_KEPT_SHARE = 0.9;

  private static final String DISORDER =
      "more are there, but in another order; put the text and the recordings in the same order";

  private static final String WITHOUT_TEXT =
      "Or enrol with no text: leave out --text and --script, and give a minute of any speech";

  private final String voice;
  private final Progress progress;

  TextAligner(String voice, Progress progress) {
    this.voice = voice;
    this.progress = progress;
  }

  /** Passes on each sentence that is found, with its labels, and warns of each that is not. */
  void align(List<String> sentences, Speech reading, Consumer<MarkedSpeech> found) {
    float[][] bands = Features.bandPowers(reading.samples());
    Acoustics room = new Acoustics(bands);
    SentenceFinder finder = new SentenceFinder(SpectralOutline.of(bands));
    float[][] target = Features.of(reading.samples(), bands, Features.BEST);
    List<ReferenceSentence> models = ReferenceSentence.of(sentences, voice, room, progress);
    for (int i = 0; i < models.size(); i++) {
      finder.add(models.get(i).outline);
      progress.step("Finding the sentences", i + 1, models.size());
    }
    List<Match> matches = finder.matches();
    BitSet heard = new BitSet();
    matches.forEach(match -> heard.or(models.get(match.sentence()).sentences));
    boolean disordered =
        finder.heardAnywhere() > 2 * matches.size() && 2 * finder.heardAnywhere() > models.size();
    Optional<String> fault = disordered ? Optional.of(DISORDER) : recordingFault(reading, room);
    int matchedRows = matches.stream().mapToInt(match -> match.toRow() - match.fromRow()).sum();
    if (matchedRows * SpectralOutline.COARSENING < MIN_MATCHED_SHARE * target.length) {
      throw new BadInputException(
          "%s: only %d of the %d sentences can be heard: %s.\n%s"
              .formatted(
                  reading.name(),
                  heard.cardinality(),
                  sentences.size(),
                  fault.orElse(
                      "the words are not the text's; check the text, its order and --language"),
                  WITHOUT_TEXT));
    }
    warn(sentences, heard, fault);
    int done = 0;
    for (Match match : matches) {
      found.accept(labelled(match, models.get(match.sentence()), reading, target));
      progress.step("Cutting", ++done, matches.size());
    }
  }

  private static MarkedSpeech labelled(
      Match match, ReferenceSentence model, Speech reading, float[][] target) {
    int to = Math.min(match.toRow() * SpectralOutline.COARSENING, target.length);
    int from = Math.min(match.fromRow() * SpectralOutline.COARSENING, to - 1);
    Alignment path =
        Alignment.of(model.features, Arrays.copyOfRange(target, from, to), Warping.KNOWN_ENDS);
    float[] samples = Arrays.copyOfRange(reading.samples(), from * Features.HOP, to * Features.HOP);
    return new MarkedSpeech(samples, path.move(model.labels));
  }

  /** What in the recording itself would hide the words, and the remedy. */
  private static Optional<String> recordingFault(Speech reading, Acoustics room) {
    if (room.reverbSeconds() > HARMFUL_REVERB_SECONDS) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "the room's reverberation, about %.1f s, blurs the words; record with the microphone"
                  + " a hand's length from the mouth, or in a smaller room",
              room.reverbSeconds()));
    } else if (reading.signalToNoiseDb() < Speech.CLEAR_SIGNAL_TO_NOISE_DB) {
      return Optional.of(
          "the speech is only %d dB above the noise; record in a quieter room, nearer to the microphone"
              .formatted((int) reading.signalToNoiseDb()));
    }
    return Optional.empty();
  }

  private void warn(List<String> sentences, BitSet heard, Optional<String> cause) {
    boolean blamed = cause.isPresent() && heard.cardinality() < USUAL_KEPT_SHARE * sentences.size();
    String reason = blamed ? ", not found: " : ", skipped or misread: ";
    for (int i = heard.nextClearBit(0); i < sentences.size(); i = heard.nextClearBit(i + 1)) {
      progress.warn("left out sentence " + (i + 1) + reason + sentences.get(i));
    }
    if (blamed) {
      progress.warn(
          "only %d of the %d sentences can be heard: %s.\n%s"
              .formatted(heard.cardinality(), sentences.size(), cause.orElseThrow(), WITHOUT_TEXT));
    }
  }
}
