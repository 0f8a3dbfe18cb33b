package org.speechveil.recognise;

import java.util.Arrays;
import org.speechveil.recognise.TemplateRows.Part;

/**
 * Transcriptions that share their beginnings, so that the DTW of a beginning is done once. Nodes
 * are numbers that index arrays, because a large vocabulary has millions.
 */
final class PhoneTree {
  static final int ROOT = 0;

  /** Steers a walk. */
  interface Visitor {
    /** Whether a node deserves any work. */
    default boolean admits(int node) {
      return true;
    }

    /** Whether to go on from a node, given the column up to its steady part. */
    default boolean continues(int node, float[] column) {
      return true;
    }

    /** A transcription ends at this node. The column is valid during the call. */
    void reached(int node, float[] column);
  }

  private int[] phone = new int[1];
  private int[] parent = new int[1];
  private int[] firstChild = new int[1];
  private int[] nextSibling = new int[1];
  private boolean[] complete = new boolean[1];
  private int size = 1;
  private int height;

  /** Adds a transcription, and returns the node where it ends. */
  int add(int[] phones) {
    int node = ROOT;
    for (int next : phones) {
      int child = firstChild[node];
      while (child != ROOT && phone[child] != next) {
        child = nextSibling[child];
      }
      node = child == ROOT ? addChild(node, next) : child;
    }
    complete[node] = true;
    height = Math.max(height, phones.length);
    return node;
  }

  int size() {
    return size;
  }

  int parent(int node) {
    return parent[node];
  }

  /**
   * Matches every transcription against the start of a word.
   *
   * @param entering the part of a sound that comes first: its tail, if both run backwards
   */
  void walk(TemplateRows layout, Templates.Match match, Part entering, Visitor visitor) {
    Walk walk = new Walk(layout, match, entering, visitor);
    walk.columns[0] = match.start();
    if (complete[ROOT]) {
      visitor.reached(ROOT, walk.columns[0]);
    }
    walk.below(ROOT, 0);
  }

  private int addChild(int node, int next) {
    if (size == phone.length) {
      int capacity = size + size / 2 + 1;
      phone = Arrays.copyOf(phone, capacity);
      parent = Arrays.copyOf(parent, capacity);
      firstChild = Arrays.copyOf(firstChild, capacity);
      nextSibling = Arrays.copyOf(nextSibling, capacity);
      complete = Arrays.copyOf(complete, capacity);
    }
    phone[size] = next;
    parent[size] = node;
    nextSibling[size] = firstChild[node];
    firstChild[node] = size;
    return size++;
  }

  private final class Walk {
    private final TemplateRows layout;
    private final Templates.Match match;
    private final Part entering;
    private final Part leaving;
    private final Visitor visitor;
    private final float[][] columns;
    private final float[] left;
    private final float[] entered;

    Walk(TemplateRows layout, Templates.Match match, Part entering, Visitor visitor) {
      this.layout = layout;
      this.match = match;
      this.entering = entering;
      this.visitor = visitor;
      leaving = entering == Part.HEAD ? Part.TAIL : Part.HEAD;
      columns = new float[height + 1][match.length() + 1];
      left = new float[match.length() + 1];
      entered = new float[match.length() + 1];
    }

    void below(int node, int depth) {
      for (int child = firstChild[node]; child != ROOT; child = nextSibling[child]) {
        if (!visitor.admits(child)) {
          continue;
        } else if (node == ROOT) {
          match.advance(columns[0], phone[child], entering, layout.edge(), entered);
        } else {
          match.advance(columns[depth], phone[node], leaving, phone[child], left);
          match.advance(left, phone[child], entering, phone[node], entered);
        }
        float[] column = columns[depth + 1];
        match.advance(entered, phone[child], Part.STEADY, layout.any(), column);
        if (visitor.continues(child, column)) {
          if (complete[child]) {
            match.advance(column, phone[child], leaving, layout.any(), left);
            visitor.reached(child, left);
          }
          below(child, depth + 1);
        }
      }
    }
  }
}
