package org.speechveil.recognise;

import java.util.ArrayList;
import java.util.List;
import org.speechveil.recognise.TemplateRows.Part;

/**
 * One part of a sound, with all around it that shapes it. Phones are numbered as in {@link
 * TemplateRows}.
 *
 * @param afterNext the phone two on
 * @param toEnd how many phones of the word follow, up to {@link #FAR}
 * @param beforePause whether it is in the ending of a word that a pause follows, and so drawn out
 */
record SoundState(
    int phone, Part part, int before, int after, int afterNext, int toEnd, boolean beforePause) {
  static final int FAR = 3;

  /** Stands for any phone or place in a state that is known only in part. */
  static final int ANY = -1;

  /** The states of a word in order, three for each phone. */
  static List<SoundState> of(int[] phones, boolean beforePause, int edge) {
    List<SoundState> states = new ArrayList<>();
    for (int i = 0; i < phones.length; i++) {
      int toEnd = phones.length - 1 - i;
      for (Part part : Part.values()) {
        states.add(
            new SoundState(
                phones[i],
                part,
                i > 0 ? phones[i - 1] : edge,
                toEnd > 0 ? phones[i + 1] : edge,
                toEnd > 1 ? phones[i + 2] : edge,
                Math.min(toEnd, FAR),
                beforePause && toEnd <= FAR));
      }
    }
    return states;
  }

  /** Ever narrower groups that this state belongs to, from its sound alone to nearly itself. */
  List<SoundState> groups() {
    return List.of(
        new SoundState(phone, part, ANY, ANY, ANY, ANY, false),
        new SoundState(phone, part, before, ANY, ANY, ANY, false),
        new SoundState(phone, part, ANY, after, ANY, ANY, false),
        new SoundState(phone, part, ANY, ANY, ANY, toEnd, beforePause),
        new SoundState(phone, part, before, after, ANY, ANY, false),
        new SoundState(phone, part, ANY, after, afterNext, toEnd, beforePause));
  }
}
