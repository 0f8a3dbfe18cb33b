package org.speechveil.voice;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.speechveil.dsp.Frames;
import org.speechveil.language.LanguagePack;
import org.speechveil.language.Phone;
import org.speechveil.language.RandomText;
import org.speechveil.language.Word;

/**
 * An endless speech-like voice (Seitkulov et al. 2018): random text, spoken with an announcer's
 * units. One thread may use it. Once built it takes no lock and allocates nothing.
 */
public final class Voice {
  /** The long-term RMS of every voice outside its pauses, whatever the base and style: −26 dBFS. */
  public static final double RMS = 0.05;

  /** The pitch falls by this much from word to word, and rises by this much on a stress. */
  private static final double DECLINATION_SEMITONES = 0.3;

  private static final double ACCENT_SEMITONES = 0.7;
  private static final int DECLINING_WORDS = 5;

  /** A take is moved towards the announcer's median pitch, but by no more than this factor. */
  private static final double MAX_RETUNING = 1.08;

  /** Bounds the work for one frame if a base should hold little but silence. */
  private static final int MAX_DROPPED_FRAMES = 30;

  private final Inventory inventory;
  private final RandomText text;
  private final VoiceStyle style;
  private final RandomGenerator random;
  private final Stitcher stitcher;
  private final @Nullable ToneShaper shaper;
  private final Leveller leveller;
  private Word word;
  private int phone;
  private boolean wordSounded;
  private int pauseFrames;
  private int wordsIntoSyntagma;
  private double speed;
  private double semitones;

  /** A voice whose text and delivery both come from {@code random}. */
  public Voice(UnitBase base, LanguagePack pack, VoiceStyle style, RandomGenerator random) {
    this(base, new RandomText(pack, random), style, random);
  }

  /** A voice that speaks a given text, and draws only its delivery from {@code random}. */
  public Voice(UnitBase base, RandomText text, VoiceStyle style, RandomGenerator random) {
    this.text = text;
    this.style = style;
    this.random = random;
    inventory = base.inventory(text.pack());
    shaper = text.pack().hasTones() ? new ToneShaper(inventory) : null;
    stitcher = new Stitcher(shaper == null ? inventory.longestUnit() : shaper.capacity());
    leveller = new Leveller(style, inventory.isSyllabic());
    word = text.next();
    beginSyntagma();
    next(new float[Frames.SIZE]); // Fills the leveller's look-ahead.
  }

  /** Fills a frame of {@link Frames#SIZE} samples. */
  public void next(float[] frame) {
    int dropped = 0;
    do {
      while (!stitcher.hasFrame()) {
        advance();
      }
      stitcher.take(frame);
    } while (!leveller.process(frame, dropped++ < MAX_DROPPED_FRAMES));
  }

  private void advance() {
    if (pauseFrames > 0) {
      pauseFrames--;
      stitcher.rest();
    } else if (phone < word.phones().size()) {
      speakPhone();
    } else {
      wordsIntoSyntagma++;
      if (word.closes() != Word.Closes.WORD) {
        pauseFrames = style.pauses() ? pauseAfter(word.closes()) : 0;
        beginSyntagma();
      }
      if (!wordSounded) {
        stitcher.rest(); // A pack may have silent letters, and time must pass all the same.
      }
      word = text.next();
      phone = 0;
      wordSounded = false;
    }
  }

  private void beginSyntagma() {
    wordsIntoSyntagma = 0;
    speed = style.slowest() + (style.fastest() - style.slowest()) * random.nextDouble();
    semitones = style.shiftSemitones() + style.pitchSemitones() * (2 * random.nextDouble() - 1);
  }

  private int pauseAfter(Word.Closes stretch) {
    int millis =
        switch (stretch) {
          case WORD, SYNTAGMA -> 180;
          case PHRASE -> 450;
          case PARAGRAPH -> 900;
        };
    return Frames.ofMillis(millis * random.nextDouble(0.7, 1.3) / speed);
  }

  private void speakPhone() {
    List<Phone> phones = word.phones();
    String affix = word.affixAt(phone);
    List<Unit> takes = affix == null ? null : inventory.affix(affix);
    if (takes != null) {
      boolean stressed = false;
      do {
        stressed |= phones.get(phone++).isStressed();
      } while (phone < phones.size() && word.affixAt(phone) == null);
      speak(takes, stressed);
    } else {
      speak(takesFor(phones, phone), phones.get(phone).isStressed());
      phone++;
    }
  }

  /** A base of syllables has no phones: it speaks one syllable for each vowel of the text. */
  private @Nullable List<Unit> takesFor(List<Phone> phones, int index) {
    List<Unit> takes = inventory.allophone(phones, index);
    boolean nucleus = phones.get(index).sound().isVowel() || phones.size() == 1;
    return takes == null && nucleus ? inventory.syllables() : takes;
  }

  private void speak(@Nullable List<Unit> takes, boolean stressed) {
    if (takes == null) {
      return;
    }
    wordSounded = true;
    int drawn = random.nextInt(takes.size());
    Unit unit = shaper == null ? takes.get(drawn) : shaper.firstFit(takes, drawn);
    double decline = DECLINING_WORDS / 2.0 - Math.min(wordsIntoSyntagma + 1, DECLINING_WORDS);
    double shift = semitones + DECLINATION_SEMITONES * decline + (stressed ? ACCENT_SEMITONES : 0);
    float gain = (float) (1 / inventory.rms());
    double pitchHz = unit.entry().pitchHz();
    if (shaper != null && pitchHz > 0) {
      double step = stepFor(1, semitones + DECLINATION_SEMITONES * decline);
      shaper.shape(unit, word, phone, step / speed);
      shaper.addTo(stitcher, step, gain);
      return;
    }
    double retuning = pitchHz > 0 ? inventory.pitchHz() / pitchHz : 1;
    retuning = Math.max(1 / MAX_RETUNING, Math.min(MAX_RETUNING, retuning));
    stitcher.add(unit, stepFor(retuning, shift), speed, gain);
  }

  private static double stepFor(double retuning, double shiftSemitones) {
    return Math.max(Stitcher.MIN_STEP, retuning * Math.pow(2, shiftSemitones / 12));
  }
}
