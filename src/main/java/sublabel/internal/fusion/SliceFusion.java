package sublabel.internal.fusion;

import java.util.Arrays;
import sublabel.internal.alignment.AlignedStack;
import sublabel.internal.alignment.Gains;
import sublabel.internal.alignment.Motion;
import sublabel.internal.alignment.Resampler;
import sublabel.internal.filter.Plane;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.zstack.Cells;
import sublabel.solver.Progress;

/** Makes the all-in-focus image as the mean of the slices, weighted by their {@link Votes}. */
public final class SliceFusion implements ChannelFusion {
  private final AlignedStack stack;
  private final Votes votes;
  private final Cells cells;
  private final WorkerPool workers;
  private final BandAdder[] adders;
  private final Plane[] buffers;
  private final Plane sum;
  private final Plane weightSum;

  public SliceFusion(AlignedStack stack, Votes votes) {
    this.stack = stack;
    this.votes = votes;
    this.cells = votes.cells;
    workers = stack.reader.workers;
    adders = new BandAdder[workers.threads()];
    Arrays.setAll(adders, i -> new BandAdder());
    buffers = new Plane[stack.reader.readers];
    Arrays.setAll(buffers, i -> stack.reader.borrowPlane());
    sum = stack.reader.borrowPlane();
    weightSum = stack.reader.borrowPlane();
  }

  @Override
  public Plane fuse(int channel, Gains[] gains, Progress progress) {
    blend(channel, gains[channel], progress);
    if (!normalize()) {
      fillHoles(channel, gains[channel], progress.unreported());
    }
    return sum;
  }

  private void blend(int channel, Gains gains, Progress progress) {
    Arrays.fill(sum.values, 0);
    Arrays.fill(weightSum.values, 0);
    stack.reader.forEachBatch(votes.used, progress, slices -> add(channel, slices, gains));
  }

  private void add(int channel, int[] slices, Gains gains) {
    Plane[] weights = new Plane[slices.length];
    workers.forEach(
        slices.length,
        (i, worker) -> {
          weights[i] = votes.of(slices[i]);
          stack.read(channel, slices[i], gains, buffers[i]);
        });
    workers.forEach(
        cells.rows,
        (band, worker) -> {
          for (int i = 0; i < slices.length; i++) {
            adders[worker].add(band, buffers[i], stack.motions[slices[i]], weights[i]);
          }
        });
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
  private void fillHoles(int channel, Gains gains, Progress progress) {
    float[] distances = weightSum.values;
    for (int i = 0; i < distances.length; i++) {
      distances[i] = distances[i] > 0 ? 0 : Float.POSITIVE_INFINITY;
    }
    stack
        .reader
        .slices(channel)
        .forEach(progress, (plane, part) -> fillFrom(channel, plane.slice(), gains));
  }

  private void fillFrom(int channel, int slice, Gains gains) {
    float[] distances = weightSum.values;
    if (!stack.corrupt.get(slice)) {
      stack.read(channel, slice, gains, buffers[0]);
      for (int i = 0; i < distances.length; i++) {
        if (distances[i] > 0) {
          int x = i % sum.width;
          int y = i / sum.width;
          float value = Resampler.nearest(buffers[0], stack.motions[slice], x, y);
          float distance = Math.abs(votes.heights.values[cells.at(x, y)] - slice);
          if (Float.isFinite(value) && distance < distances[i]) {
            sum.values[i] = value;
            distances[i] = distance;
          }
        }
      }
    }
  }

  /** Adds the pixels between two rows of cells to the sums, and touches only those with votes. */
  private final class BandAdder {
    private final float[] upperVotes = new float[cells.imageWidth];
    private final float[] lowerVotes = new float[cells.imageWidth];
    private final Resampler resampler = new Resampler(cells.imageWidth, cells.imageHeight);
    private final float[] row = new float[cells.imageWidth];

    void add(int band, Plane slice, Motion motion, Plane votes) {
      for (int first = next(true, votes, band, 0); first < cells.columns; ) {
        int end = next(false, votes, band, first);
        int from = cells.firstPixel(first);
        int to = cells.lastPixel(end - 1, cells.imageWidth) + 1;
        cells.spread(votes, band, from, to, upperVotes);
        cells.spread(votes, band + 1, from, to, lowerVotes);
        for (int y = cells.bandStart(band); y < cells.bandStart(band + 1); y++) {
          resampler.read(slice, motion, y, from, to, row);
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
