package org.speechveil.recognise;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.speechveil.Internal;
import org.speechveil.audio.AudioFiles;
import org.speechveil.dsp.Frames;
import org.speechveil.enrol.Progress;
import org.speechveil.enrol.Transcript;
import org.speechveil.io.BadInputException;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.Phone;
import org.speechveil.language.PhoneNames;
import org.speechveil.language.Transcriber;

/** Tells which word of a vocabulary one talker said. Any number of threads may share one. */
public final class Recogniser {
  /** A longer sound is not one word. */
  public static final int MAX_WORD_SECONDS = 4;

  /** The ending's odds are one fact beside some tens of frames, which repeat each other. */
  private static final double ODDS_WEIGHT = 4;

  private final TemplateRows layout;
  private final Vocabulary vocabulary;
  private final Templates templates;
  private final FormJudge judge;
  private final EndingOdds odds;
  private final Transcriber transcriber;

  Recogniser(
      List<Sentence> sentences,
      UnaryOperator<float[]> heard,
      LanguagePack pack,
      List<String> words,
      Consumer<String> skipped,
      Progress progress) {
    layout = new TemplateRows(pack);
    transcriber = new Transcriber(pack);
    vocabulary = new Vocabulary(words, layout, transcriber, skipped, progress);
    if (vocabulary.size() == 0) {
      throw new BadInputException(
          "the list has no word in the letters of '" + pack.code() + "'; check --language");
    }
    PhoneNames names = new PhoneNames(pack);
    TemplateCutter cutter = new TemplateCutter(layout);
    FormJudge.Builder judging = new FormJudge.Builder(vocabulary.isLarge());
    int done = 0;
    for (Sentence sentence : sentences) {
      float[] samples = heard.apply(AudioFiles.read(sentence.audio()));
      Transcript transcript = sentence.transcript(names);
      transcript.words().stream()
          .findFirst()
          .ifPresent(run -> cutter.addSilence(samples, run.labels().get(0).start()));
      for (SpokenWord word : SpokenWord.in(sentence.words(), transcript, transcriber)) {
        float[][] levels = Spectra.levels(Spectra.slice(samples, word.start(), word.end()));
        float[][] rows = Spectra.withChanges(levels);
        List<SoundState> states = word.states(rows.length, layout);
        cutter.add(rows, states);
        judging.add(levels, rows, states);
      }
      progress.step("Learning the talker", ++done, sentences.size());
    }
    templates = cutter.templates();
    judge = judging.build(layout, templates, progress);
    odds = new EndingOdds(sentences.stream().flatMap(s -> s.words().stream()).toList(), words);
  }

  /**
   * Learns a talker and a vocabulary.
   *
   * @param talker a folder of recordings, each with phone labels of the same name
   * @param skipped is told of each word of the list that cannot be transcribed
   */
  public static Recogniser train(
      Path talker, LanguagePack pack, Path wordList, Consumer<String> skipped) {
    return train(talker, pack, wordList, skipped, Progress.silent());
  }

  /** As {@link #train(Path, LanguagePack, Path, Consumer)}, and tells how far it has come. */
  @Internal
  public static Recogniser train(
      Path talker, LanguagePack pack, Path wordList, Consumer<String> skipped, Progress progress) {
    return new Recogniser(
        Sentence.in(talker),
        UnaryOperator.identity(),
        pack,
        WordList.read(wordList),
        skipped,
        progress);
  }

  /** The nearest word to a sound, unless that is too short or too long to be one. */
  public Optional<String> recognise(float[] word) {
    if (word.length < Frames.SIZE || word.length > MAX_WORD_SECONDS * Frames.RATE) {
      return Optional.empty();
    }
    float[][] levels = Spectra.levels(Spectra.trimmed(word));
    float[][] frames = templates.whitening().apply(Spectra.withChanges(levels));
    FormJudge.Trial trial = judge.new Trial(levels, frames);
    return new Search(layout, vocabulary, templates.match(frames))
        .run().stream()
            .flatMap(found -> vocabulary.relatives(found).stream())
            .distinct()
            .map(form -> Map.entry(form, cost(form, trial)))
            .min(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey);
  }

  private double cost(String form, FormJudge.Trial trial) {
    double least = Double.POSITIVE_INFINITY;
    for (List<Phone> way : transcriber.pronunciations(form)) {
      least = Math.min(least, trial.cost(layout.numbers(way)));
    }
    return least + ODDS_WEIGHT * odds.cost(form);
  }
}
