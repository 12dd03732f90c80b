package sublabel.stereo;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;

/**
 * One picture of a pair at a standard exposure, as one or three planes of whole numbers. Whole
 * numbers make ties between pixels exact, so that a picture gives one result in any pixel type.
 */
final class StereoView {
  /** The stored units in a level, which is about one grey value of a well exposed 8-bit picture. */
  static final int LEVEL = 16;

  /** The places within a pixel at which a row can be read. */
  static final int PHASES = 4;

  /** Catmull-Rom weights, in 128ths, of the pixels x - 2 to x + 1 at each phase. */
  private static final int[][] CUBIC = {
    {0, 0, 128, 0}, {-3, 29, 111, -9}, {-8, 72, 72, -8}, {-9, 111, 29, -3}
  };

  private final int width;
  private final int height;
  private final short[][] colours;
  private final short[] grey;
  private final BitSet missing;

  /** Takes one or three planes, and the pixels that carry no data. */
  StereoView(int width, int height, short[][] colours, BitSet missing) {
    this.width = width;
    this.height = height;
    this.colours = colours;
    this.grey = colours.length == 1 ? colours[0] : mean(colours[0], colours[1], colours[2]);
    this.missing = missing;
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  int size() {
    return grey.length;
  }

  short[] grey() {
    return grey;
  }

  /** Returns red (0), green (1) or blue (2). In a grey view they are the same. */
  short[] colour(int index) {
    return colours[index % colours.length];
  }

  boolean isMissing(int pixel) {
    return missing.get(pixel);
  }

  /** Returns whether no pixel carries data. */
  boolean isEmpty() {
    return missing.cardinality() == size();
  }

  /** Visits each x in a row whose place x - phase / {@link #PHASES} lacks data on either side. */
  void forEachMissing(int y, int phase, IntConsumer visitor) {
    int start = y * width;
    BitSet row = missing.get(start, start + width);
    for (int x = row.nextSetBit(0); x >= 0; x = row.nextSetBit(x + 1)) {
      visitor.accept(x);
      if (phase > 0 && x + 1 < width) {
        visitor.accept(x + 1);
      }
    }
  }

  /**
   * Returns a row of one of the planes at the places x - phase / {@link #PHASES}, with a margin at
   * each end. The border's pixels are repeated outward, above and below too.
   */
  short[] row(short[] plane, int y, int phase, int margin) {
    int start = Math.max(0, Math.min(height - 1, y)) * width;
    int before = phase == 0 ? margin : margin + 2;
    short[] row = new short[width + 2 * before];
    Arrays.fill(row, 0, before, plane[start]);
    System.arraycopy(plane, start, row, before, width);
    Arrays.fill(row, before + width, row.length, plane[start + width - 1]);
    return phase == 0 ? row : interpolated(row, CUBIC[phase]);
  }

  /** Returns whether nothing changes along any row, so that all disparities match equally. */
  boolean isBlank() {
    for (short[] colour : colours) {
      for (int pixel = 1; pixel < colour.length; pixel++) {
        if (colour[pixel] != colour[pixel - 1]
            && pixel % width > 0
            && !isMissing(pixel)
            && !isMissing(pixel - 1)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the view without its colours. */
  StereoView inGrey() {
    return new StereoView(width, height, new short[][] {grey}, missing);
  }

  /** Returns the view blurred by a Gaussian. */
  StereoView blurred(double sigma) {
    if (sigma == 0) {
      return this;
    }

    short[][] planes = new short[colours.length][];
    Arrays.setAll(planes, index -> blurred(colours[index], sigma, 1));
    return new StereoView(width, height, planes, missing);
  }

  /** Returns the view on every second row and column. */
  StereoView halved() {
    int columns = (width + 1) / 2;
    int rows = (height + 1) / 2;

    short[][] planes = new short[colours.length][];
    Arrays.setAll(planes, index -> blurred(colours[index], 0.8, 2));
    BitSet lost = new BitSet();
    missing.stream()
        .filter(pixel -> pixel / width % 2 == 0 && pixel % width % 2 == 0)
        .forEach(pixel -> lost.set(pixel / width / 2 * columns + pixel % width / 2));
    return new StereoView(columns, rows, planes, lost);
  }

  /** Returns a blurred plane at every {@code step}-th row and column. */
  private short[] blurred(short[] colour, double sigma, int step) {
    Plane plane = new Plane(width, height);
    for (int pixel = 0; pixel < colour.length; pixel++) {
      plane.values[pixel] = colour[pixel];
    }
    new GaussianBlur(sigma, (int) Math.ceil(2.5 * sigma)).blur(plane);
    int columns = Plane.blocks(width, step);
    short[] result = new short[columns * Plane.blocks(height, step)];
    for (int y = 0, i = 0; y < height; y += step) {
      for (int x = 0; x < width; x += step) {
        result[i++] = (short) Math.round(plane.values[y * width + x]);
      }
    }
    return result;
  }

  private static short[] interpolated(short[] row, int[] taps) {
    short[] result = new short[row.length - 4];
    for (int x = 0; x < result.length; x++) {
      int sum =
          taps[0] * row[x] + taps[1] * row[x + 1] + taps[2] * row[x + 2] + taps[3] * row[x + 3];
      result[x] = (short) ((sum + 64) >> 7);
    }
    return result;
  }

  private static short[] mean(short[] red, short[] green, short[] blue) {
    short[] mean = new short[red.length];
    for (int pixel = 0; pixel < mean.length; pixel++) {
      mean[pixel] = (short) ((red[pixel] + green[pixel] + blue[pixel]) / 3);
    }
    return mean;
  }
}
