package sublabel.internal.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Source;
import sublabel.internal.blocks.Walk;
import sublabel.internal.filter.FloatRounding;

/** Finds what would spoil any job's result in silence, on a sample of fixed size. */
final class SampledChecks {
  private static final int PIECES = 8;
  private static final int ROWS = 256;
  private static final int ROW_LENGTH = 256;

  /** An area of one value is a square of this side or more. */
  private static final int AREA_SIDE = 4;

  /** A value is far from the others if the gap to them is this many times their range. */
  private static final double FAR = 2;

  /** An image of fewer values is a mask or a drawing, in which large gaps are ordinary. */
  private static final int LEAST_DISTINCT = 16;

  /** A few pixels reach a limit by chance; this share of them is held there. */
  private static final double HELD_SHARE = 0.05;

  private SampledChecks() {}

  /** Warns if doubles or large integers lose their variation as floats. */
  static void checkPrecision(FillValues input, Consumer<String> warnings) {
    RandomAccessibleInterval<?> image = input.stored.image();
    Object type = image.getType();
    if (!(type instanceof RealType)
        || type instanceof FloatType
        || ((RealType<?>) type).getBitsPerPixel() < Integer.SIZE) {
      return;
    }
    FloatRounding rounding = new FloatRounding();
    RandomAccess<?> access = image.randomAccess();
    long width = image.dimension(0);
    long rows = image.size() / width;
    long count = Math.min(ROWS, rows);
    for (long i = 0; i < count; i++) {
      long rest = (2 * i + 1) * rows / (2 * count);
      for (int axis = 1; axis < image.numDimensions(); axis++) {
        access.setPosition(image.min(axis) + rest % image.dimension(axis), axis);
        rest /= image.dimension(axis);
      }
      long start = Math.max(0, width - ROW_LENGTH) * i / count;
      for (long x = start; x < Math.min(width, start + ROW_LENGTH); x++) {
        access.setPosition(image.min(0) + x, 0);
        double value = ((RealType<?>) access.get()).getRealDouble();
        if (Float.isFinite((float) value) && !input.isFill((float) value)) {
          rounding.add(value);
        }
      }
    }
    rounding.warning().ifPresent(warnings);
  }

  /** Warns of a value far from all others that fills whole areas: most likely it marks gaps. */
  static void checkFill(Hyperstack data, Consumer<String> warnings) {
    for (Block piece : sample(data)) {
      float[] values = piece.read(data);
      Optional<Float> fill = farFill(values, piece.length(Axis.X), piece.length(Axis.Y));
      if (fill.isPresent()) {
        warnings.accept(
            String.format(
                Locale.ROOT,
                "The value %1$s fills whole areas and lies far from all others, and was taken for data."
                    + " If it marks gaps, set nodata=%1$s.",
                fill.get().toString().replaceFirst("\\.0$", "")));
        return;
      }
    }
  }

  /** Warns if much of a result lies at a limit that the user gave. */
  static void checkLimit(Source result, String key, double limit, Consumer<String> warnings) {
    double margin = 1e-3 * Math.max(Math.abs(limit), Float.MIN_NORMAL);
    long held = 0;
    long count = 0;
    for (Block piece : sample(result)) {
      for (float value : piece.read(result)) {
        held += Math.abs(value - limit) <= margin ? 1 : 0;
        count++;
      }
    }
    if (held > HELD_SHARE * count) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%.0f%% of the result lies at %s, which may have cut it off.",
              100.0 * held / count,
              key));
    }
  }

  private static List<Block> sample(Source source) {
    Walk pieces = Walk.pieces(source);
    int count = Math.min(PIECES, pieces.count());
    List<Block> sample = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      sample.add(pieces.block((int) (i * (pieces.count() - 1L) / Math.max(1, count - 1))));
    }
    return sample;
  }

  private static Optional<Float> farFill(float[] values, int width, int height) {
    float least = Float.POSITIVE_INFINITY;
    float greatest = Float.NEGATIVE_INFINITY;
    // Any area of twice the side holds one of these squares.
    for (int y = 0; y + AREA_SIDE <= height; y += AREA_SIDE) {
      for (int x = 0; x + AREA_SIDE <= width; x += AREA_SIDE) {
        float corner = values[y * width + x];
        if ((corner < least || corner > greatest)
            && Float.isFinite(corner)
            && isFlat(values, y * width + x, width)) {
          least = Math.min(least, corner);
          greatest = Math.max(greatest, corner);
        }
      }
    }
    if (least > greatest) {
      return Optional.empty();
    }
    return isFar(least, values, width * height)
        ? Optional.of(least)
        : isFar(greatest, values, width * height) ? Optional.of(greatest) : Optional.empty();
  }

  private static boolean isFlat(float[] values, int corner, int width) {
    for (int i = 1; i < AREA_SIDE * AREA_SIDE; i++) {
      if (values[corner + i / AREA_SIDE * width + i % AREA_SIDE] != values[corner]) {
        return false;
      }
    }
    return true;
  }

  private static boolean isFar(float fill, float[] values, int count) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      float value = values[i];
      if ((value < least || value > greatest) && value != fill && Float.isFinite(value)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
        if (Math.max(least - fill, fill - greatest) <= FAR * (greatest - least)) {
          return false;
        }
      }
    }
    Set<Float> distinct = new HashSet<>();
    for (int i = 0; i < count && distinct.size() < LEAST_DISTINCT; i++) {
      distinct.add(values[i]);
    }
    return distinct.size() >= LEAST_DISTINCT;
  }
}
