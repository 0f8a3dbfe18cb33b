package org.speechveil.detect;

import java.nio.file.Path;
import java.util.List;
import org.speechveil.detect.LabelledSpeech.Share;

/**
 * The share of frames on which {@code classes} agrees with phone labels. Each argument is a folder
 * of one voice's recordings, each with its labels in ARPAbet in NAME.lab. A labeller may set all
 * its borders early or late, so the share is also given with the labels moved.
 */
public final class ClassesBench {
  private static final int[] SHIFTS_MILLIS = {0, -10, 10, 20};

  private ClassesBench() {}

  public static void main(String[] args) {
    if (args.length == 0) {
      System.err.println("usage: deploy/bench classes FOLDER...");
      System.exit(2);
    }
    for (String folder : args) {
      List<LabelledSpeech> sentences = LabelledSpeech.in(Path.of(folder));
      List<List<Segment>> found =
          sentences.stream().map(speech -> Segmentation.CLASSES.of(speech.samples())).toList();
      System.out.printf("%s, %d sentences%n", folder, sentences.size());
      for (int millis : SHIFTS_MILLIS) {
        Share agreed = Share.NONE;
        for (int i = 0; i < sentences.size(); i++) {
          agreed =
              agreed.plus(
                  sentences.get(i).labelledLater(millis / 1000.0).classesAgreed(found.get(i)));
        }
        System.out.printf("  labels moved by %+3d ms: %.1f %%%n", millis, 100 * agreed.value());
      }
    }
  }
}
