package org.speechveil.masker;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.speechveil.Internal;
import org.speechveil.dsp.CryptoRandom;
import org.speechveil.language.LanguagePack;
import org.speechveil.voice.UnitBase;
import org.speechveil.voice.Voice;
import org.speechveil.voice.VoiceStyle;

/**
 * Meaningless voices over noise (Seitkulov et al. 2018), made anew for each loudspeaker. A noise
 * remover gains little against voices, and a recogniser follows the wrong one.
 */
public final class SpeechMasker implements Masker {
  // The eavesdropper benchmark chose these; docs/figures.md has what else was tried.
  private static final double SLOWEST = 1.15;
  private static final double FASTEST = 1.65;
  private static final double SPREAD_SEMITONES = 1.5;
  private static final double FLATTENING = 0.3;
  private static final double OTHER_RANGE_SEMITONES = 4.5;

  /** Most men speak below this pitch, and most women above. */
  private static final double MIDDLE_PITCH_HZ = 165;

  private final Channel[] channels;

  /**
   * Loads the unit bases, so it is not for the audio threads.
   *
   * @throws org.speechveil.io.BadInputException if a base or the language is missing or damaged
   */
  public SpeechMasker(MaskerSettings settings, int channels, CryptoRandom random) {
    List<UnitBase> bases = UnitBase.loadAll(settings.bases());
    Optional<LanguagePack> language = settings.language().map(LanguagePack::load);
    boolean dense = settings.style() == MaskerSettings.Style.DENSE;
    this.channels = new Channel[channels];
    for (int channel = 0; channel < channels; channel++) {
      List<Voice> voices = new ArrayList<>();
      for (int voice = 0; voice < settings.voices(); voice++) {
        UnitBase base = bases.get((channel * settings.voices() + voice) % bases.size());
        VoiceStyle style = dense ? denseStyle(base, voice / bases.size()) : VoiceStyle.NATURAL;
        voices.add(new Voice(base, language.orElse(base.pack()), style, random.fork()));
      }
      LoudspeakerSettings loudspeaker = settings.loudspeaker(channel);
      Shaper shaper = new Shaper(new TargetSpectrum(settings, loudspeaker), dense);
      this.channels[channel] =
          new Channel(voices, settings.noiseDb(), shaper, loudspeaker.trimDb(), random.fork());
    }
  }

  @Override
  public int channels() {
    return channels.length;
  }

  @Override
  public void next(float[][] frames) {
    for (int channel = 0; channel < channels.length; channel++) {
      channels[channel].next(frames[channel]);
    }
  }

  @Internal
  @Override
  public double gain(int channel) {
    return channels[channel].trimGain();
  }

  /**
   * Quick speech with no pauses. A voice hides talkers near its own pitch best, so every second
   * voice from one base moves towards the range that its announcer lacks.
   */
  private static VoiceStyle denseStyle(UnitBase base, int nthOfBase) {
    double away = base.pitchHz() < MIDDLE_PITCH_HZ ? OTHER_RANGE_SEMITONES : -OTHER_RANGE_SEMITONES;
    double shift = nthOfBase % 2 == 0 ? 0 : away;
    return new VoiceStyle(SLOWEST, FASTEST, shift, SPREAD_SEMITONES, false, FLATTENING);
  }
}
