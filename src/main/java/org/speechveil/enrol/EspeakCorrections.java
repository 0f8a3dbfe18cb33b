package org.speechveil.enrol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes the phones that some of eSpeak NG's voices report agree with those of a pack. */
final class EspeakCorrections {
  private static final Map<Character, String> GLIDES = Map.of('i', "j", 'u', "w", 'y', "ɥ");

  /** The share of a final that its opening glide or its closing consonant takes. */
  private static final double EDGE_SHARE = 0.3;

  private static final String SOFT = "ʲ";

  private EspeakCorrections() {}

  static List<Espeak.Event> apply(List<Espeak.Event> events, String voice) {
    return switch (voice.split("[-+]", 2)[0]) {
      case "be" -> belarusian(events);
      case "cmn" -> mandarin(events);
      default -> events;
    };
  }

  /** The voice reports дз and дж as two phones, no softness before і, and a first j as softness. */
  private static List<Espeak.Event> belarusian(List<Espeak.Event> events) {
    List<Espeak.Event> mended = new ArrayList<>();
    for (Espeak.Event event : events) {
      int last = mended.size() - 1;
      String before = last < 0 ? "" : mended.get(last).name();
      boolean afterHardConsonant = before.matches("[bfklɭmnpsvxzɣ]|dz|t.*s");
      if (before.equals("d") && event.name().matches("[zʐ].*")) {
        mended.set(last, new Espeak.Event(mended.get(last).seconds(), before + event.name()));
        continue;
      } else if (event.name().equals("i") && afterHardConsonant) {
        mended.set(last, new Espeak.Event(mended.get(last).seconds(), before + SOFT));
      }
      boolean glide = event.name().equals(SOFT) && !afterHardConsonant;
      mended.add(glide ? new Espeak.Event(event.seconds(), "j") : event);
    }
    return mended;
  }

  /**
   * The voice reports most finals as one phone, such as "iɑ". The pack has a glide, a vowel and a
   * nasal apart, so that bases of other languages can voice them.
   */
  private static List<Espeak.Event> mandarin(List<Espeak.Event> events) {
    List<Espeak.Event> parted = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      double start = events.get(i).seconds();
      double end = events.get(Math.min(i + 1, events.size() - 1)).seconds();
      double edge = EDGE_SHARE * (end - start);
      String name = events.get(i).name().equals(SOFT) ? "ɥ" : events.get(i).name();
      if (name.matches("[iuy][aɑæɛeəou].*")) {
        String glide = GLIDES.getOrDefault(name.charAt(0), "");
        if (parted.isEmpty() || !parted.get(parted.size() - 1).name().equals(glide)) {
          parted.add(new Espeak.Event(start, glide));
          start += edge;
        }
        name = name.substring(1);
      }
      if (name.equals("onɡ") || name.equals("ər")) {
        parted.add(new Espeak.Event(start, name.equals("ər") ? "ə" : "ʊ"));
        parted.add(new Espeak.Event(end - edge, name.equals("ər") ? "ɻ" : "ŋ"));
      } else {
        parted.add(new Espeak.Event(start, name));
      }
    }
    return parted;
  }
}
