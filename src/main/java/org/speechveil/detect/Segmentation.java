package org.speechveil.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.speechveil.Internal;
import org.speechveil.detect.Passage.Findings;
import org.speechveil.dsp.Frames;

/** The ways to cut a recording. Silence and noise give no segment in any of them. */
public enum Segmentation {
  /** Syllables and their nuclei, after Bykov, Kovtun and Savinova. */
  BAND_PRODUCT,

  /** Syllables that fill each utterance, after Mamyrbayev et al. (2015). */
  ENERGY_ZCR,

  /** Utterances, after Shelepov and Nitsenko (2017). */
  ENDPOINTS,

  /** Vowels (W), voiced consonants (C), voiceless fricatives (F), and pauses or plosives (P). */
  CLASSES,

  /** The classes, with the release of a final voiceless plosive as a quasi-fricative (QF). */
  @Internal
  CLASSES_AND_ENDINGS;

  /** The segments of a whole recording, in order. {@link Segmenter} takes a stream. */
  public List<Segment> of(float[] recording) {
    List<Segment> segments = new ArrayList<>();
    Segmenter segmenter = new Segmenter(this, segments::add, (curve, threshold) -> {});
    for (int at = 0; at < recording.length; at += Frames.SIZE) {
      segmenter.accept(Arrays.copyOfRange(recording, at, at + Frames.SIZE));
    }
    segmenter.finish();
    return segments;
  }

  Findings find(Passage passage) {
    return switch (this) {
      case BAND_PRODUCT -> Syllables.byBandProduct(passage);
      case ENERGY_ZCR -> Syllables.byEnergy(passage);
      case ENDPOINTS -> Utterances.find(passage);
      case CLASSES -> SoundClasses.find(passage);
      case CLASSES_AND_ENDINGS -> QuasiFricatives.find(passage);
    };
  }

  /** Whether two spans of one name, so many frames apart, are one that was cut between passages. */
  boolean joins(long gapFrames) {
    return this != BAND_PRODUCT && this != ENERGY_ZCR && gapFrames < Utterances.MIN_PAUSE_FRAMES;
  }
}
