package org.speechveil.recognise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.speechveil.audio.Label;
import org.speechveil.enrol.Transcript;
import org.speechveil.language.Phone;
import org.speechveil.language.Transcriber;

/** Finds the words of a text among phone labels, by the fewest edits between the two. */
final class WordBorders {
  /** A longer text or run of labels is not a sentence. */
  private static final int MAX_PHONES = 2000;

  /** A word of the text, and its first and last label. */
  private record Place(int word, int first, int last) {}

  private WordBorders() {}

  /**
   * A label for each of the words that was found. A wrong stress moves a border, so the words are
   * sought a second time, each in the pronunciation that is nearest to where it was first found.
   */
  static List<Label> find(List<String> words, Transcript transcript, Transcriber transcriber) {
    List<Phone> heard = transcript.words().stream().flatMap(run -> run.phones().stream()).toList();
    List<Label> times = transcript.words().stream().flatMap(run -> run.labels().stream()).toList();
    List<List<Phone>> ways = new ArrayList<>();
    words.forEach(word -> ways.add(anyPronunciation(word, transcriber)));
    if (Math.max(ways.stream().mapToInt(List::size).sum(), heard.size()) > MAX_PHONES) {
      return List.of();
    }
    for (Place place : places(ways, heard)) {
      List<Phone> said = heard.subList(place.first, place.last + 1);
      transcriber.pronunciations(words.get(place.word)).stream()
          .map(way -> new PhonePairing(way, said))
          .min(Comparator.comparingDouble(PhonePairing::cost))
          .ifPresent(nearest -> ways.set(place.word, nearest.written()));
    }
    return places(ways, heard).stream()
        .map(
            at ->
                new Label(
                    times.get(at.first).start(), times.get(at.last).end(), words.get(at.word)))
        .toList();
  }

  private static List<Place> places(List<List<Phone>> words, List<Phone> heard) {
    int[] partners =
        new PhonePairing(words.stream().flatMap(List::stream).toList(), heard).partners();
    List<Place> places = new ArrayList<>();
    int from = 0;
    for (int word = 0; word < words.size(); word++) {
      int to = from + words.get(word).size();
      int[] found = Arrays.stream(partners, from, to).filter(partner -> partner >= 0).toArray();
      if (found.length > 0) {
        places.add(new Place(word, found[0], found[found.length - 1]));
      }
      from = to;
    }
    return places;
  }

  static List<Phone> anyPronunciation(String word, Transcriber transcriber) {
    return transcriber.pronunciations(word).stream().findFirst().orElse(List.of());
  }
}
