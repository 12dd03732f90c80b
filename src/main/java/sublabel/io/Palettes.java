package sublabel.io;

import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** Tells a lookup table, under which the stored values are the data, from a list of the values. */
final class Palettes {
  static final int LEVELS = 256;

  /** A palette of up to so many colours is that of a mask, a drawing or a 4-bit picture. */
  private static final int FEW = 16;

  /**
   * The length of a smooth table's path through the colours, summed over red, green and blue.
   * ImageJ's Fire has 1400 and its Spectrum 1530; the palette of a photograph has over 5000.
   */
  private static final int SMOOTH_PATH = 3000;

  private Palettes() {}

  static IndexColorModel inverting() {
    byte[] ramp = new byte[LEVELS];
    for (int i = 0; i < LEVELS; i++) {
      ramp[i] = (byte) (LEVELS - 1 - i);
    }
    return new IndexColorModel(8, LEVELS, ramp, ramp, ramp);
  }

  /** Takes a TIFF's colour map: all reds, greens, then blues, in 16 bits or wrongly in 8. */
  static IndexColorModel ofColourMap(long[] map) {
    int shift = Arrays.stream(map).allMatch(level -> level < LEVELS) ? 0 : Byte.SIZE;
    int size = map.length / 3;
    byte[][] colours = new byte[3][LEVELS];
    for (int i = 0; i < 3 * LEVELS; i++) {
      int colour = i / LEVELS;
      colours[colour][i % LEVELS] =
          (byte) (map[colour * size + Math.min(i % LEVELS, size - 1)] >> shift);
    }
    return new IndexColorModel(8, LEVELS, colours[0], colours[1], colours[2]);
  }

  /** Returns so many colours of a palette, without transparency, as a table of 256. */
  static IndexColorModel table(IndexColorModel palette, int entries) {
    long[] map = new long[3 * entries];
    Arrays.setAll(map, i -> level(palette, i % entries, i / entries));
    return ofColourMap(map);
  }

  static boolean isGrey(IndexColorModel palette) {
    return IntStream.range(0, palette.getMapSize())
        .allMatch(
            i ->
                palette.getRed(i) == palette.getGreen(i)
                    && palette.getRed(i) == palette.getBlue(i));
  }

  /** Returns whether a palette rises or falls steadily, as a table for display does. */
  static boolean isRamp(IndexColorModel palette, int entries) {
    return isMonotonic(palette, entries) && !isPaddedList(palette, entries);
  }

  /**
   * Writers that make a palette for a picture list each of its values once, often sorted, and pad
   * the list. Unlike a ramp that saturates, it starts at no extreme, or it has gaps.
   */
  private static boolean isPaddedList(IndexColorModel palette, int entries) {
    int[] steps = new int[entries - 1];
    for (int colour = 0; colour < 3; colour++) {
      int[] own = steps(palette, entries, colour).toArray();
      Arrays.setAll(steps, i -> Math.max(steps[i], Math.abs(own[i])));
    }
    int listed = 0;
    while (listed < steps.length && steps[listed] > 0) {
      listed++;
    }
    boolean padded = listed < steps.length && Arrays.stream(steps).skip(listed).sum() == 0;
    boolean black = (palette.getRGB(entries - 1) & ~Planes.OPAQUE) == 0;
    return padded
        && (black || isGrey(palette))
        && (IntStream.range(0, 3).anyMatch(colour -> level(palette, 0, colour) % (LEVELS - 1) != 0)
            || IntStream.range(1, listed).anyMatch(i -> steps[i] > steps[i - 1] + 1));
  }

  /** Returns whether each of red, green and blue only rises or only falls. */
  private static boolean isMonotonic(IndexColorModel palette, int entries) {
    return IntStream.range(0, 3)
        .allMatch(
            colour ->
                steps(palette, entries, colour).allMatch(step -> step >= 0)
                    || steps(palette, entries, colour).allMatch(step -> step <= 0));
  }

  /** Returns whether many colours follow each other in small steps, as in Fire or Viridis. */
  static boolean isSmooth(IndexColorModel palette) {
    int entries = palette.getMapSize();
    return IntStream.range(0, entries).map(palette::getRGB).distinct().count() > 2 * FEW
        && !isPaddedList(palette, entries)
        && IntStream.range(0, 3).flatMap(c -> steps(palette, entries, c)).map(Math::abs).sum()
            <= SMOOTH_PATH;
  }

  /**
   * Returns whether the palette of a PNG, GIF or BMP is a lookup table. Optimisers list just the
   * values that occur, often sorted, so a short one must be an even ramp from black to white.
   */
  static boolean isTableOfPicture(IndexColorModel palette, int entries) {
    if (entries <= FEW || !isRamp(palette, entries)) {
      return false;
    }
    IntSummaryStatistics steps = steps(palette, entries, 0).summaryStatistics();
    if (entries == LEVELS) {
      // Padding follows the few colours of a mask.
      return IntStream.range(0, entries).map(palette::getRGB).distinct().count() > FEW;
    }
    return isGrey(palette)
        && Math.abs(steps.getSum()) == LEVELS - 1
        && steps.getMax() - steps.getMin() <= 1;
  }

  /** Returns the greys or the colours that indices stand for. */
  static Object lookUp(byte[] indices, IndexColorModel palette, boolean colours) {
    if (colours) {
      int[] rgb = new int[indices.length];
      Arrays.setAll(rgb, i -> Planes.OPAQUE | palette.getRGB(indices[i] & 0xff));
      return rgb;
    }
    byte[] greys = new byte[indices.length];
    for (int i = 0; i < greys.length; i++) {
      greys[i] = (byte) palette.getRed(indices[i] & 0xff);
    }
    return greys;
  }

  private static IntStream steps(IndexColorModel palette, int entries, int colour) {
    return IntStream.range(1, entries)
        .map(i -> level(palette, i, colour) - level(palette, i - 1, colour));
  }

  private static int level(IndexColorModel palette, int index, int colour) {
    return (palette.getRGB(index) >> (16 - 8 * colour)) & 0xff;
  }
}
