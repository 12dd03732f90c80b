package sublabel.internal.job;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import net.imglib2.type.numeric.IntegerType;
import sublabel.image.Canvas;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Sink;
import sublabel.internal.image.ImgPlanes;

/**
 * Gives the input's gaps back in a result. Along an axis that the result does not share with the
 * input, such as Z for a height map, a pixel is a gap where all of the input's are. A value that
 * equals the mark by chance is moved by the least step, so that it stays data.
 */
final class FillingSink implements Sink {
  private final FillValues input;
  private final Canvas canvas;
  private final boolean integers;
  private final double least;
  private final double greatest;
  private final boolean marksWithNan;

  /** The mark is the input's fill value if {@code keepsValue} or the type has no NaN. */
  FillingSink(FillValues input, Canvas canvas, boolean keepsValue) {
    this.input = input;
    this.canvas = canvas;
    Object type = canvas.image().getType();
    integers = ImgPlanes.holdsIntegers(type);
    least = type instanceof IntegerType ? ((IntegerType<?>) type).getMinValue() : 0;
    greatest = type instanceof IntegerType ? ((IntegerType<?>) type).getMaxValue() : 255;
    marksWithNan = !integers && !keepsValue;
  }

  /** Returns the value that stands for no data in the result, if the input has one. */
  OptionalDouble mark() {
    OptionalDouble value = input.value();
    return value.isPresent()
            && !integers
            && (marksWithNan || Float.isInfinite((float) value.getAsDouble()))
        ? OptionalDouble.of(Double.NaN)
        : value;
  }

  @Override
  public int length(Axis axis) {
    return canvas.length(axis);
  }

  @Override
  public void read(Region region, float[] target, int offset) {
    canvas.read(region, target, offset);
    mark()
        .ifPresent(
            mark -> {
              for (int i = offset; i < offset + region.size(); i++) {
                target[i] = target[i] == (float) mark ? Float.NaN : target[i];
              }
            });
  }

  @Override
  public void write(Region region, float[] values, int offset) {
    OptionalDouble known = mark();
    if (!known.isPresent()) {
      canvas.write(region, values, offset);
      return;
    }
    float mark = (float) known.getAsDouble();
    float[] marked = Arrays.copyOfRange(values, offset, offset + region.size());
    boolean[] data = findData(region);
    for (int i = 0; i < marked.length; i++) {
      marked[i] = data[i] ? avoid(mark, marked[i]) : mark;
    }
    canvas.write(region, marked, 0);
  }

  private float avoid(float mark, float value) {
    if (!integers) {
      return value == mark ? Math.nextUp(value) : value;
    }
    if (Math.round(Math.max(least, Math.min(greatest, value))) != mark) {
      return value;
    }
    return mark == greatest || (value < mark && mark > least) ? mark - 1 : mark + 1;
  }

  private boolean[] findData(Region region) {
    boolean[] data = new boolean[region.size()];
    float[] stored = new float[region.size()];
    for (int frame : span(Axis.T, region.frame)) {
      for (int slice : span(Axis.Z, region.slice)) {
        for (int channel : span(Axis.C, region.channel)) {
          input.stored.read(
              new Region(channel, slice, frame, region.x, region.y, region.width, region.height),
              stored,
              0);
          for (int i = 0; i < data.length; i++) {
            data[i] |= !input.isFill(stored[i]);
          }
        }
      }
    }
    return data;
  }

  private int[] span(Axis axis, int position) {
    int length = input.length(axis);
    return length == length(axis) ? new int[] {position} : IntStream.range(0, length).toArray();
  }
}
