package sublabel.focus;

import java.util.Arrays;
import java.util.BitSet;
import sublabel.image.Canvas;
import sublabel.internal.blocks.Axis;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/**
 * Makes the all-in-focus image. Each cell votes for the slices beside its height, and the votes,
 * not the heights, are interpolated to the pixels. At a depth edge the near slice therefore fades
 * straight into the far one, and not through those between, where both sides are blurred.
 */
final class Fusion {
  /** The stretch of height, in slices, over which one slice fades into the next. */
  private static final float FADE = 0.5f;

  /** The blur of the votes, in pixels, that hides seams where cells are too small to do so. */
  private static final double FEATHER = 1.2;

  /** The rows that each thread holds. */
  static final int ROWS_PER_THREAD = 4;

  private final SliceReader reader;
  private final Cells cells;
  private final WorkerPool workers;
  private final Resampler[] resamplers;

  /** Each cell's height in slices, moved to the nearest slice that shows all of the cell. */
  private final Plane heights;

  /** The slices that have any votes, in order. */
  private final int[] chosen;

  private final BandAdder[] adders;
  private final Plane[] buffers;
  private final Plane sum;
  private final Plane weightSum;

  Fusion(SliceReader reader, FocusPlan plan, Motion[] motions, Plane heights, WorkerPool workers) {
    this.reader = reader;
    this.cells = plan.cells;
    this.workers = workers;
    resamplers = new Resampler[motions.length];
    Arrays.setAll(resamplers, z -> new Resampler(motions[z], cells.imageWidth, cells.imageHeight));
    this.heights = heights.copy();
    BitSet used = new BitSet();
    for (int cell = 0; cell < cells.count(); cell++) {
      float height = visibleHeight(cell, heights.values[cell]);
      this.heights.values[cell] = height;
      used.set((int) height, (int) Math.ceil(height) + 1);
    }
    chosen = used.stream().toArray();
    adders = new BandAdder[workers.threads()];
    Arrays.setAll(adders, i -> new BandAdder());
    buffers = new Plane[plan.readers];
    Arrays.setAll(buffers, i -> reader.borrowPlane());
    sum = reader.borrowPlane();
    weightSum = reader.borrowPlane();
  }

  /** Writes every channel of the sweep's frame. */
  void write(Canvas canvas, Progress progress) {
    reader
        .frame
        .at(Axis.Z, 0)
        .planes()
        .forEach(
            progress,
            (plane, part) -> {
              blend(plane.channel(), part);
              if (!normalize()) {
                fillHoles(plane.channel(), part.unreported());
              }
              plane.write(sum.values, canvas);
            });
  }

  private float visibleHeight(int cell, float height) {
    int reference = Alignment.reference(reader.slices());
    int inward = height > reference ? -1 : 1;
    int outermost = (int) (height > reference ? Math.ceil(height) : Math.floor(height));
    int slice = outermost;
    while (slice != reference && !shows(slice, cell % cells.columns, cell / cells.columns)) {
      slice += inward;
    }
    return slice == outermost ? height : slice;
  }

  private boolean shows(int slice, int column, int row) {
    return resamplers[slice].covers(cells.firstPixel(column), cells.firstPixel(row))
        && resamplers[slice].covers(
            cells.lastPixel(column, cells.imageWidth), cells.lastPixel(row, cells.imageHeight));
  }

  /** Slices are read side by side but added in order, so the sum is the same on any threads. */
  private void blend(int channel, Progress progress) {
    Arrays.fill(sum.values, 0);
    Arrays.fill(weightSum.values, 0);
    for (int next = 0; next < chosen.length; next += buffers.length) {
      progress.step(next, chosen.length).advance(0);
      int[] slices =
          Arrays.copyOfRange(chosen, next, Math.min(chosen.length, next + buffers.length));
      Plane[] votes = new Plane[slices.length];
      workers.forEach(
          slices.length,
          (i, worker) -> {
            votes[i] = votes(slices[i]);
            reader.read(channel, slices[i], buffers[i]);
          });
      workers.forEach(
          cells.rows,
          (band, worker) -> {
            for (int i = 0; i < slices.length; i++) {
              adders[worker].add(band, buffers[i], resamplers[slices[i]], votes[i]);
            }
          });
    }
  }

  private Plane votes(int slice) {
    Plane votes = cells.newPlane();
    for (int cell = 0; cell < votes.values.length; cell++) {
      float vote = 0.5f + (0.5f - Math.abs(heights.values[cell] - slice)) / FADE;
      votes.values[cell] = vote < 0 ? 0 : vote > 1 ? 1 : vote;
    }
    new GaussianBlur(FEATHER / cells.side).blur(votes);
    return votes;
  }

  /** Divides by the weights, and returns whether every pixel had data. */
  private boolean normalize() {
    boolean whole = true;
    for (int i = 0; i < sum.values.length; i++) {
      sum.values[i] /= weightSum.values[i];
      whole &= weightSum.values[i] > 0;
    }
    return whole;
  }

  /** Gives each pixel that has no data in its own slices the value of the nearest that has. */
  private void fillHoles(int channel, Progress progress) {
    float[] distances = weightSum.values;
    for (int i = 0; i < distances.length; i++) {
      distances[i] = distances[i] > 0 ? 0 : Float.POSITIVE_INFINITY;
    }
    reader
        .frame
        .at(Axis.C, channel)
        .planes()
        .forEach(
            progress,
            (plane, part) -> {
              int slice = plane.slice();
              plane.read(reader.stack, buffers[0].values);
              for (int i = 0; i < distances.length; i++) {
                if (distances[i] > 0) {
                  int x = i % sum.width;
                  int y = i / sum.width;
                  float value = resamplers[slice].nearest(buffers[0], x, y);
                  float distance = Math.abs(heights.values[cells.at(x, y)] - slice);
                  if (Float.isFinite(value) && distance < distances[i]) {
                    sum.values[i] = value;
                    distances[i] = distance;
                  }
                }
              }
            });
  }

  /** Adds the pixels between two rows of cells to the sums, and touches only those with votes. */
  private final class BandAdder {
    private final float[] upperVotes = new float[cells.imageWidth];
    private final float[] lowerVotes = new float[cells.imageWidth];
    private final float[] line = new float[cells.imageWidth];
    private final float[] row = new float[cells.imageWidth];

    void add(int band, Plane slice, Resampler resampler, Plane votes) {
      for (int first = next(true, votes, band, 0); first < cells.columns; ) {
        int end = next(false, votes, band, first);
        int from = cells.firstPixel(first);
        int to = cells.lastPixel(end - 1, cells.imageWidth) + 1;
        cells.spread(votes, band, from, to, upperVotes);
        cells.spread(votes, band + 1, from, to, lowerVotes);
        for (int y = cells.bandStart(band); y < cells.bandStart(band + 1); y++) {
          resampler.read(slice, y, from, to, line, row);
          accumulate(y * cells.imageWidth, cells.towardNextRow(y), from, to);
        }
        first = next(true, votes, band, end);
      }
    }

    /** Returns the first column from {@code start} on that has votes, or that has none. */
    private int next(boolean voted, Plane votes, int band, int start) {
      int upper = band * cells.columns;
      int lower = Math.min(cells.rows - 1, band + 1) * cells.columns;
      int column = start;
      while (column < cells.columns
          && (votes.values[upper + column] + votes.values[lower + column] > 0) != voted) {
        column++;
      }
      return column;
    }

    private void accumulate(int offset, float toward, int from, int to) {
      float[] sums = sum.values;
      float[] weightSums = weightSum.values;
      for (int x = from; x < to; x++) {
        if (Float.isFinite(row[x])) {
          float weight = upperVotes[x] + toward * (lowerVotes[x] - upperVotes[x]);
          sums[offset + x] += weight * row[x];
          weightSums[offset + x] += weight;
        }
      }
    }
  }
}
