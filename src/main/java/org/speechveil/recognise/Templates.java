package org.speechveil.recognise;

import java.util.Arrays;
import org.speechveil.enrol.Features;
import org.speechveil.enrol.Warping;
import org.speechveil.recognise.TemplateRows.Part;

/** A talker's diphones and steady sounds, from which the template of any word is joined. */
final class Templates {
  /** A row that gets no frame of its own costs more, or longer words would fit too easily. */
  private static final Warping WARPING = new Warping(1, 1.5f, 1, 0, false);

  private final TemplateRows layout;
  private final Whitening whitening;
  private final float[][] rows;

  Templates(TemplateRows layout, Whitening whitening, float[][] rows) {
    this.layout = layout;
    this.whitening = whitening;
    this.rows = rows;
  }

  Whitening whitening() {
    return whitening;
  }

  /** One whitened row, which the caller must not change. */
  float[] row(int number) {
    return rows[number];
  }

  /** Prepares to compare a spoken word's whitened rows with templates. */
  Match match(float[][] frames) {
    return new Match(frames);
  }

  /**
   * The DTW of one spoken word. A column holds, for each number of frames, the least cost of
   * covering so many with the rows that have been taken so far.
   */
  final class Match {
    private final float[][] frames;
    private final float[][] distances = new float[rows.length][];

    private Match(float[][] frames) {
      this.frames = frames;
    }

    int length() {
      return frames.length;
    }

    /** The same word from its end to its start. */
    Match backwards() {
      float[][] reversed = new float[frames.length][];
      Arrays.setAll(reversed, i -> frames[frames.length - 1 - i]);
      return new Match(reversed);
    }

    /** The column before a word's first sound, when only silence can have been heard. */
    float[] start() {
      float[] silence = distances(layout.silence());
      float[] column = new float[length() + 1];
      for (int i = 0; i < length(); i++) {
        column[i + 1] = column[i] + silence[i];
      }
      return column;
    }

    void advance(float[] before, int phone, Part part, int neighbour, float[] after) {
      WARPING.advance(before, distances(layout.row(phone, part, neighbour)), after);
    }

    /** The distance from a row of the templates to each frame. */
    float[] distances(int row) {
      if (distances[row] == null) {
        distances[row] = new float[length()];
        for (int i = 0; i < length(); i++) {
          distances[row][i] = Features.distance(rows[row], frames[i]);
        }
      }
      return distances[row];
    }
  }

  /** The least cost of covering a word with a forward column and a backward one that meet. */
  static float join(float[] forward, float[] backward) {
    float least = Float.POSITIVE_INFINITY;
    for (int i = 0; i < forward.length; i++) {
      float cost = forward[i] + backward[forward.length - 1 - i];
      least = cost < least ? cost : least;
    }
    return least;
  }
}
