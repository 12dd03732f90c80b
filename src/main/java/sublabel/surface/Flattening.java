package sublabel.surface;

import java.util.Arrays;
import sublabel.image.Canvas;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.zstack.SliceReader;
import sublabel.solver.Progress;

/**
 * Shifts each column of a stack along z, by linear interpolation, so that the sheet lies in one
 * slice. What then comes from outside the stack is NaN.
 */
final class Flattening {
  /** The most memory for the slices that are made in one pass over the source. */
  private static final long MOST_BYTES = 256L << 20;

  private final SliceReader reader;
  private final float[] heights;
  private final int sheetSlice;
  private final int last;

  Flattening(SliceReader reader, Plane heights, int sheetSlice) {
    this.reader = reader;
    this.heights = heights.values;
    this.sheetSlice = sheetSlice;
    last = reader.stack.slices() - 1;
  }

  /** Writes all slices of a channel. */
  void write(int channel, Canvas canvas, Progress progress) {
    long bytes = (long) Float.BYTES * heights.length;
    long further =
        MemoryNeed.of("The flattened stack", MemoryNeed.CROP)
            .plus(1, bytes)
            .affordable(last, bytes, MOST_BYTES);
    Plane source = reader.borrowPlane();
    reader
        .slices(channel)
        .cutEvery(Axis.Z, 1 + (int) further, 0)
        .forEach(progress, (batch, part) -> writeBatch(batch, source, canvas, part));
    reader.giveBack(source);
  }

  private void writeBatch(Block batch, Plane source, Canvas canvas, Progress progress) {
    float[][] made = new float[batch.length(Axis.Z)][];
    int start = batch.slice() - sheetSlice;
    Arrays.setAll(made, k -> blank(start + k));
    reader
        .slices(batch.channel())
        .forEach(
            progress,
            (plane, part) -> {
              plane.read(reader.stack, source.values);
              spread(plane.slice(), source.values, start, made);
            });
    batch
        .planes()
        .forEach(progress.unreported(), (plane, part) -> plane.write(made[plane.index()], canvas));
  }

  /** Returns 0 where a distance from the sheet lies within the stack, and NaN elsewhere. */
  private float[] blank(int distance) {
    float[] plane = new float[heights.length];
    for (int i = 0; i < plane.length; i++) {
      float position = heights[i] + distance;
      plane[i] = position < -0.5f || position > last + 0.5f ? Float.NaN : 0;
    }
    return plane;
  }

  /** Adds a source slice to the two made ones beside it, of which the first is at {@code start}. */
  private void spread(int slice, float[] values, int start, float[][] made) {
    for (int i = 0; i < values.length; i++) {
      double origin = (double) heights[i] + start;
      int lower = (int) Math.floor(slice - origin);
      for (int k = Math.max(0, lower); k <= lower + 1 && k < made.length; k++) {
        double weight = 1 - Math.abs(Math.max(0, Math.min(last, origin + k)) - slice);
        if (weight > 0) {
          made[k][i] += (float) (weight * values[i]);
        }
      }
    }
  }
}
