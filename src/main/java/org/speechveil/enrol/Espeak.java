package org.speechveil.enrol;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.speechveil.dsp.Frames;
import org.speechveil.dsp.Resampler;
import org.speechveil.io.BadInputException;
import org.speechveil.io.NativeCode;

/**
 * The eSpeak NG library, which reads a sentence aloud and says when each phone starts. The library
 * keeps its state in globals, so all calls share one lock.
 */
final class Espeak {
  private static final String REMEDY =
      "install Debian's libespeak-ng1, or enrol with no text, which does not need it";

  private static final int OUTPUT_SYNCHRONOUS = 2;
  private static final int PHONEME_EVENTS_IN_IPA_AND_NO_EXIT = 0x8003;
  private static final int UTF_8 = 1;
  private static final int IPA_BETWEEN_BARS = 2 | '|' << 8;
  private static final int EVENT_WORD = 1;
  private static final int EVENT_PHONEME = 7;

  /** An espeak_EVENT is six ints, a pointer and eight bytes that hold a phone's name. */
  private static final int SAMPLE_OFFSET = 5 * Integer.BYTES;

  private static final int NAME_BYTES = 8;

  private static @Nullable Api api;
  private static @Nullable String chosenVoice;
  private static int rateHz;

  /** The calls of speak_lib.h, without their prefix. */
  interface Api extends Library {
    int initialize(int output, int bufferMillis, @Nullable String path, int options);

    int setVoiceByName(String name);

    void setSynthCallback(Listener listener);

    int synth(
        Pointer text,
        NativeLong size,
        int position,
        int positionType,
        int endPosition,
        int flags,
        @Nullable Pointer identifier,
        @Nullable Pointer userData);

    @Nullable String textToPhonemes(PointerByReference text, int textMode, int phonemeMode);
  }

  /** Receives each block of sound and its events. */
  interface Listener extends Callback {
    int invoke(@Nullable Pointer samples, int count, Pointer events);
  }

  /**
   * The start of a phone, of a pause (no name) or of a word.
   *
   * @param seconds from the start of the sentence
   */
  record Event(double seconds, String name) {
    static final String WORD = " ";
  }

  private Espeak() {}

  /** Reads a sentence in a voice such as {@code ru} or {@code en-us+f3}. */
  static synchronized MarkedSpeech read(String sentence, String voice) {
    Api library = library();
    choose(library, voice);
    List<short[]> blocks = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    Listener listener =
        (samples, count, list) -> {
          blocks.add(samples == null ? new short[0] : samples.getShortArray(0, count));
          addEvents(list, events);
          return 0;
        };
    byte[] bytes = Native.toByteArray(sentence, StandardCharsets.UTF_8);
    try (Memory text = new Memory(bytes.length)) {
      text.write(0, bytes, 0, bytes.length);
      library.setSynthCallback(listener);
      library.synth(text, new NativeLong(bytes.length), 0, 1, 0, UTF_8, null, null);

      StringBuilder spelt = new StringBuilder();
      for (PointerByReference rest = new PointerByReference(text); rest.getValue() != null; ) {
        spelt.append(library.textToPhonemes(rest, UTF_8, IPA_BETWEEN_BARS)).append(' ');
      }
      return EspeakLabels.of(
          join(blocks), EspeakCorrections.apply(events, voice), spelt.toString());
    } finally {
      Reference.reachabilityFence(listener);
    }
  }

  /** Only when the voice changes: some voices print a remark each time that they are chosen. */
  private static void choose(Api library, String voice) {
    if (!voice.equals(chosenVoice)) {
      chosenVoice = null;
      if (library.setVoiceByName(voice) != 0) {
        throw new BadInputException(
            "eSpeak NG has no voice '"
                + voice
                + "'; set the pack's espeak-voice to that of a related language");
      }
      chosenVoice = voice;
    }
  }

  private static Api library() {
    if (api == null) {
      FunctionMapper prefixed =
          (library, method) ->
              "espeak_"
                  + Character.toUpperCase(method.getName().charAt(0))
                  + method.getName().substring(1);
      Map<String, Object> options =
          Map.of(Library.OPTION_FUNCTION_MAPPER, prefixed, Library.OPTION_STRING_ENCODING, "UTF-8");
      try {
        NativeCode.load();
        Api loaded = Native.load("libespeak-ng.so.1", Api.class, options);
        rateHz = loaded.initialize(OUTPUT_SYNCHRONOUS, 0, null, PHONEME_EVENTS_IN_IPA_AND_NO_EXIT);
        if (rateHz <= 0) {
          throw new BadInputException("eSpeak NG cannot find its data; " + REMEDY);
        }
        api = loaded;
      } catch (LinkageError e) {
        throw new BadInputException("enrolment from a text needs eSpeak NG; " + REMEDY, e);
      }
    }
    return api;
  }

  private static void addEvents(Pointer list, List<Event> events) {
    int nameOffset = SAMPLE_OFFSET + Integer.BYTES + Native.POINTER_SIZE;
    for (long at = 0; list.getInt(at) != 0; at += nameOffset + NAME_BYTES) {
      double seconds = list.getInt(at + SAMPLE_OFFSET) / (double) rateHz;
      if (list.getInt(at) == EVENT_WORD) {
        events.add(new Event(seconds, Event.WORD));
      } else if (list.getInt(at) == EVENT_PHONEME) {
        byte[] name = list.getByteArray(at + nameOffset, NAME_BYTES);
        events.add(new Event(seconds, Native.toString(name, StandardCharsets.UTF_8)));
      }
    }
  }

  private static float[] join(List<short[]> blocks) {
    float[] samples = new float[blocks.stream().mapToInt(block -> block.length).sum()];
    int at = 0;
    for (short[] block : blocks) {
      for (short sample : block) {
        samples[at++] = sample / (float) -Short.MIN_VALUE;
      }
    }
    return Resampler.convert(samples, rateHz, Frames.RATE);
  }
}
