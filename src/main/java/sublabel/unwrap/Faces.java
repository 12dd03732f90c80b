package sublabel.unwrap;

import java.util.Arrays;

/**
 * The areas that the links of a plane enclose. A square is numbered as its upper left pixel, plus
 * the width. Squares that no link separates make one face, which has the number of its first.
 */
final class Faces {
  /** The face around the image. */
  static final int OUTSIDE = 0;

  static final int NONE = -1;

  private final int[] faces;
  private final int[] next;

  Faces(Neighbours neighbours, int width) {
    faces = new int[neighbours.pixels() + width];
    for (int square = width; square < faces.length; square++) {
      int pixel = square - width;
      faces[square] = square;
      if (!neighbours.has(pixel, 0)) {
        join(square, square - width);
      }
      if (!neighbours.has(pixel, 2)) {
        join(square, square - 1);
      }
    }
    next = new int[faces.length];
    Arrays.fill(next, NONE);
    for (int square = width; square < faces.length; square++) {
      int face = faces[faces[square]];
      faces[square] = face;
      if (face != square && face != OUTSIDE && hasLink(neighbours, square - width, width)) {
        next[square] = next[face];
        next[face] = square;
      }
    }
  }

  /** Returns the number of squares. */
  int count() {
    return faces.length;
  }

  /** Returns the face that a square belongs to. */
  int of(int square) {
    return faces[square];
  }

  /** Returns the next square along the edge of an inner face, or {@link #NONE}. */
  int next(int square) {
    return next[square];
  }

  private static boolean hasLink(Neighbours neighbours, int pixel, int width) {
    return neighbours.has(pixel, 0)
        || neighbours.has(pixel, 2)
        || neighbours.has(pixel + 1, 2)
        || neighbours.has(pixel + width, 0);
  }

  private void join(int a, int b) {
    int rootA = root(a);
    int rootB = root(b);
    faces[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }

  private int root(int square) {
    int node = square;
    while (faces[node] != node) {
      faces[node] = faces[faces[node]];
      node = faces[node];
    }
    return node;
  }
}
