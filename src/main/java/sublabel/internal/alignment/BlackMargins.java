package sublabel.internal.alignment;

import java.util.Arrays;
import sublabel.internal.filter.Plane;

/**
 * The black borders that another program's alignment leaves on a slice. Their edge would pass for
 * the sharpest detail in the stack. A side has a margin if many of its lines begin with a short run
 * of zeros that ends abruptly in light; a dark background fades out or stays speckled instead.
 */
final class BlackMargins {
  /** The deepest margin, as a part of the image's side. */
  private static final double DEEPEST = 0.25;

  /** The pixels past the zeros that interpolation has mixed with them. */
  private static final int FRINGE = 2;

  /** The pixels past the fringe that must all be lit. */
  private static final int LIT = 6;

  /** The values under this part of the mean that compression makes of zeros. */
  private static final double RINGING = 0.06;

  /** The least share of a side's lines that have a margin. */
  private static final double LEAST_LINES = 0.1;

  /** The least share of the short runs that end abruptly. */
  private static final double LEAST_ABRUPT = 0.7;

  private final Side[] sides;

  /** Finds the margins of a slice. */
  BlackMargins(Plane slice) {
    int width = slice.width;
    int height = slice.height;
    sides =
        new Side[] {
          new Side(0, width, height, 1, width),
          new Side(width - 1, width, height, -1, width),
          new Side(0, 1, width, width, height),
          new Side((height - 1) * width, 1, width, -width, height)
        };
    float black = Float.NaN;
    for (Side side : sides) {
      if (side.beginsWithZeros(slice.values)) {
        black = Float.isNaN(black) ? (float) (RINGING * Math.abs(slice.mean())) : black;
        side.find(slice.values, black);
      }
    }
  }

  boolean isEmpty() {
    return Arrays.stream(sides).allMatch(side -> side.depths.length == 0);
  }

  /** Marks the margins as having no data. */
  void erase(Plane slice) {
    for (Side side : sides) {
      for (int line = 0; line < side.depths.length; line++) {
        for (int depth = 0; depth < side.depths[line]; depth++) {
          slice.values[side.index(line, depth)] = Float.NaN;
        }
      }
    }
  }

  /** One side of the image, and the lines of pixels that lead inward from it. */
  private static final class Side {
    private final int start;
    private final int lineStride;
    private final int lines;
    private final int inward;
    private final int length;

    /** The margin's depth on each line; empty if there is no margin. */
    private int[] depths = new int[0];

    Side(int start, int lineStride, int lines, int inward, int length) {
      this.start = start;
      this.lineStride = lineStride;
      this.lines = lines;
      this.inward = inward;
      this.length = length;
    }

    int index(int line, int depth) {
      return start + line * lineStride + depth * inward;
    }

    boolean beginsWithZeros(float[] values) {
      int zeros = 0;
      for (int line = 0; line < lines; line++) {
        zeros += values[index(line, 0)] == 0 ? 1 : 0;
      }
      return zeros >= LEAST_LINES * lines && (1 - DEEPEST) * length > FRINGE + LIT;
    }

    void find(float[] values, float black) {
      int limit = (int) (DEEPEST * length);
      int[] runs = new int[lines];
      int ended = 0;
      int abrupt = 0;
      int deepest = 0;
      for (int line = 0; line < lines; line++) {
        int run = blackRun(values, line, limit, black);
        runs[line] = run;
        if (run > 0 && run < limit) {
          ended++;
          if (isLit(values, line, run + FRINGE, black)) {
            abrupt++;
            deepest = Math.max(deepest, run);
          }
        }
      }
      if (abrupt >= Math.max(LEAST_LINES * lines, LEAST_ABRUPT * ended)) {
        int most = deepest;
        depths = Arrays.stream(runs).map(r -> r == 0 ? 0 : Math.min(r, most) + FRINGE).toArray();
      }
    }

    /** Returns the length of a line's black start; 0 unless a third of it is exactly zero. */
    private int blackRun(float[] values, int line, int limit, float black) {
      int run = 0;
      int zeros = 0;
      for (; run < limit && Math.abs(values[index(line, run)]) <= black; run++) {
        zeros += values[index(line, run)] == 0 ? 1 : 0;
      }
      return 3 * zeros >= run ? run : 0;
    }

    /** Returns whether the pixels from a depth on are all lit, the first nearly as well as all. */
    private boolean isLit(float[] values, int line, int depth, float black) {
      double sum = 0;
      for (int i = 0; i < LIT; i++) {
        float value = values[index(line, depth + i)];
        if (!(value > black)) {
          return false;
        }
        sum += value;
      }
      return values[index(line, depth - 1)] > 0.6 * sum / LIT;
    }
  }
}
