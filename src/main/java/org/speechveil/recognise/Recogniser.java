package org.speechveil.recognise;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.speechveil.Internal;
import org.speechveil.audio.AudioFiles;
import org.speechveil.dsp.Frames;
import org.speechveil.enrol.Progress;
import org.speechveil.io.BadInputException;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.PhoneNames;
import org.speechveil.language.Transcriber;

/** Tells which word of a vocabulary one talker said. Any number of threads may share one. */
public final class Recogniser {
  /** A longer sound is not one word. */
  public static final int MAX_WORD_SECONDS = 4;

  private final TemplateRows layout;
  private final Vocabulary vocabulary;
  private final Templates templates;

  Recogniser(
      List<Sentence> sentences,
      UnaryOperator<float[]> heard,
      LanguagePack pack,
      List<String> words,
      Consumer<String> skipped,
      Progress progress) {
    layout = new TemplateRows(pack);
    vocabulary = new Vocabulary(words, layout, new Transcriber(pack), skipped, progress);
    if (vocabulary.size() == 0) {
      throw new BadInputException(
          "the list has no word in the letters of '" + pack.code() + "'; check --language");
    }
    PhoneNames names = new PhoneNames(pack);
    TemplateCutter cutter = new TemplateCutter(layout);
    int done = 0;
    for (Sentence sentence : sentences) {
      cutter.add(heard.apply(AudioFiles.read(sentence.audio())), sentence.transcript(names));
      progress.step("Learning the talker", ++done, sentences.size());
    }
    templates = cutter.templates();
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
    return word.length < Frames.SIZE || word.length > MAX_WORD_SECONDS * Frames.RATE
        ? Optional.empty()
        : new Search(layout, vocabulary, templates.match(word)).run();
  }
}
