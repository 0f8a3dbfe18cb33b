package org.speechveil.language;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Endless meaningless text (Seitkulov et al. 2018, §4). Tables give the number of phrases in a
 * paragraph, of syntagmas in a phrase, of words in a syntagma and of letters in a root, and then
 * each letter after the one before it. The paper draws again when a letter breaks a rule; leaving
 * such letters out of the draw gives the same odds in a bounded time. A language with tones draws
 * whole syllables instead of letters. One thread may use it.
 */
public final class RandomText {
  private static final int LONGEST_VOWEL_RUN = 2;

  /** Lets a letter pair that the text never had rescue a root with no other way to go on. */
  private static final double UNSEEN = 1e-6;

  private final LanguagePack pack;
  private final Rules rules;
  private final Tables tables;
  private final RandomGenerator random;
  private final Word word;
  private final double[] weights;
  private int phrasesLeft;
  private int syntagmasLeft;
  private int wordsLeft;

  public RandomText(LanguagePack pack, RandomGenerator random) {
    this.pack = pack;
    this.random = random;
    rules = pack.rules();
    tables = pack.tables();
    word = new Word(rules);
    weights = new double[rules.alphabet().size()];
  }

  /** The language of the text. */
  public LanguagePack pack() {
    return pack;
  }

  /** The next word, in an object that is valid until the next call. Allocates nothing. */
  public Word next() {
    if (wordsLeft == 0) {
      if (syntagmasLeft == 0) {
        phrasesLeft = phrasesLeft == 0 ? tables.phrasesInParagraph().draw(random) : phrasesLeft;
        syntagmasLeft = tables.syntagmasInPhrase().draw(random);
      }
      wordsLeft = tables.wordsInSyntagma().draw(random);
    }
    SyllableTables toned = tables.syllables();
    if (toned == null) {
      spell();
      int syllables = Math.max(1, word.syllables());
      boolean free = rules.stress() == Rules.Stress.FREE;
      word.pronounce(free ? random.nextInt(syllables) : rules.stress().syllable(syllables));
    } else {
      toned.draw(word, random);
    }
    word.close(countDown());
    return word;
  }

  /** The next word as it is printed: with its capital, its punctuation and the space after it. */
  public String nextWritten(boolean last) {
    boolean opensPhrase = syntagmasLeft == 0;
    String text = next().toString();
    if (opensPhrase) {
      text = Character.toTitleCase(text.charAt(0)) + text.substring(1);
    }
    return text
        + switch (last ? Word.Closes.PARAGRAPH : word.closes()) {
          case WORD -> " ";
          case SYNTAGMA -> ", ";
          case PHRASE -> ". ";
          case PARAGRAPH -> ".\n";
        };
  }

  private Word.Closes countDown() {
    if (--wordsLeft > 0) {
      return Word.Closes.WORD;
    } else if (--syntagmasLeft > 0) {
      return Word.Closes.SYNTAGMA;
    }
    return --phrasesLeft > 0 ? Word.Closes.PHRASE : Word.Closes.PARAGRAPH;
  }

  private void spell() {
    Tables.Shape shape = tables.shapes().get(tables.shapeCounts().draw(random));
    List<Affix> affixes = shape.affixes();
    int rootLetters = shape.rootLetters().draw(random);
    boolean front =
        rootLetters == 0
            ? Alphabet.has(rules.nuclei(true), firstNucleus(affixes.get(0)))
            : drawsFront();
    word.begin(front);
    addRoot(rootLetters, front, affixes.isEmpty() ? Alphabet.ANY : affixes.get(0).hosts());
    for (int i = 0; i < affixes.size(); i++) {
      Affix.Form form =
          rootLetters == 0
              ? affixes.get(i).forms().get(0)
              : affixes.get(i).after(word.lastLetter(), front);
      if (form != null) {
        word.add(form);
      }
    }
  }

  private int firstNucleus(Affix affix) {
    List<Integer> letters = affix.forms().get(0).letters();
    for (int i = 0; i < letters.size(); i++) {
      if (Alphabet.has(rules.pronunciation().vowels(), letters.get(i))) {
        return letters.get(i);
      }
    }
    return Alphabet.EDGE;
  }

  private boolean drawsFront() {
    long front = rules.hasHarmony() ? tables.pairs(true).get(Alphabet.EDGE).total() : 0;
    return random.nextLong(front + tables.pairs(false).get(Alphabet.EDGE).total()) < front;
  }

  private void addRoot(int length, boolean front, long lastLetters) {
    long vowels = rules.pronunciation().vowels();
    long consonants = rules.pronunciation().consonants();
    long nuclei = rules.nuclei(front);
    boolean hasNucleus = false;
    int vowelRun = 0;
    int consonantRun = 0;
    for (int left = length; left > 0; left--) {
      long allowed = rules.letters(front);
      if (left == 1) {
        allowed &= lastLetters;
      }
      // A cluster at either edge of a root is one consonant shorter than one inside it.
      boolean atEdge = left == 1 || consonantRun == length - left;
      allowed &= consonantRun >= rules.longestCluster() - (atEdge ? 1 : 0) ? ~consonants : -1;
      allowed &= vowelRun >= LONGEST_VOWEL_RUN ? ~vowels : -1;
      if ((left == 1 && !hasNucleus) || (allowed & (vowels | consonants)) == 0) {
        allowed = nuclei;
      }
      int letter = drawLetter(tables.pairs(front), allowed, left == 1);
      word.add(letter);
      hasNucleus |= Alphabet.has(nuclei, letter);
      vowelRun = Alphabet.has(vowels, letter) ? vowelRun + 1 : 0;
      consonantRun = Alphabet.has(vowels, letter) ? 0 : consonantRun + 1;
    }
  }

  /** Weighs each letter by how often it follows the last, and how often it ends a root, or not. */
  private int drawLetter(List<Counts> pairs, long allowed, boolean last) {
    Counts following = pairs.get(word.lastLetter());
    double sum = 0;
    for (int letter = 1; letter < weights.length; letter++) {
      if (Alphabet.has(allowed, letter)) {
        Counts next = pairs.get(letter);
        double ends = next.get(Alphabet.EDGE) / (next.total() + UNSEEN);
        sum += following.get(letter) * (last ? ends : 1 - ends) + UNSEEN;
      }
      weights[letter] = sum;
    }
    double point = random.nextDouble(sum);
    int letter = 1;
    while (weights[letter] <= point) {
      letter++;
    }
    return letter;
  }
}
