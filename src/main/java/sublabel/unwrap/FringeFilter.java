package sublabel.unwrap;

import java.util.Arrays;
import sublabel.internal.filter.Rows;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/**
 * Smooths the phasor w exp(i f) along whatever fringes it has. A blur would wipe out dense fringes
 * with the noise; this keeps the strong frequencies of half-overlapping windows instead, so that
 * the slope does not matter, and a clean window passes unchanged. Each plane is filtered alone.
 */
final class FringeFilter {
  /** The most windows in a batch; with more it would not stay in the cache. */
  private static final int BATCH = 96;

  private final PhaseField field;
  private final int size;
  private final int half;
  private final int width;
  private final int height;
  private final int windowsAcross;
  private final int batchLength;

  /** A sine arch. It is applied twice, and the squares of overlapping arches add up to 1. */
  private final float[] taper;

  private final float[] re;
  private final float[] im;

  private FringeFilter(PhaseField field, int size) {
    this.field = field;
    this.size = size;
    half = size / 2;
    width = field.grid.width();
    height = field.grid.length(1);
    windowsAcross = windowsAlong(width);
    int batches = (windowsAcross + BATCH - 1) / BATCH;
    batchLength = (windowsAcross + batches - 1) / batches;
    taper = new float[size];
    for (int i = 0; i < size; i++) {
      taper[i] = (float) Math.sin(Math.PI * (i + 0.5) / size);
    }
    re = new float[width * height];
    im = new float[width * height];
  }

  /**
   * Returns a field's smoothed phase, from -pi to pi.
   *
   * @param size the width of the windows, a power of two
   */
  static float[] smooth(PhaseField field, int size, WorkerPool workers, Progress progress) {
    FringeFilter filter = new FringeFilter(field, size);
    WindowBatch[] batches = new WindowBatch[workers.threads()];
    float[] smoothed = new float[field.grid.size()];
    for (int plane = 0; plane < smoothed.length; plane += filter.re.length) {
      filter.smoothPlane(plane, smoothed, batches, workers, progress);
      progress.step(plane + filter.re.length - 1, smoothed.length).advance(1);
    }
    return smoothed;
  }

  /** Returns the most bytes that each thread takes for windows of a width. */
  static long scratchBytes(int size) {
    return 2L * Float.BYTES * size * size * BATCH;
  }

  private void smoothPlane(
      int plane, float[] smoothed, WindowBatch[] batches, WorkerPool workers, Progress progress) {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    // Every second row of windows is disjoint, so the sums come out the same on any thread count.
    for (int parity = 0; parity < 2; parity++) {
      int firstTop = (parity - 1) * half;
      workers.forEach(
          (windowsAlong(height) + 1 - parity) / 2,
          (index, worker) -> {
            if (batches[worker] == null) {
              batches[worker] = new WindowBatch(size, batchLength);
            }
            filterRowOfWindows(plane, firstTop + index * size, batches[worker], progress);
          });
    }
    workers.forEach(height, (y, worker) -> toAngles(plane, y, smoothed));
  }

  private int windowsAlong(int length) {
    return (length - 1) / half + 2;
  }

  /**
   * A pixel in the right half of a window is in the left half of the next. So one line of pixels,
   * half a window apart, serves two positions of all windows.
   */
  private void filterRowOfWindows(int plane, int top, WindowBatch batch, Progress progress) {
    float[] lineRe = new float[batchLength + 1];
    float[] lineIm = new float[batchLength + 1];
    for (int first = 0; first < windowsAcross; first += batchLength) {
      progress.checkCancelled();
      int left = (first - 1) * half;
      for (int y = 0; y < size; y++) {
        for (int x = 0; x < half; x++) {
          gather(plane, left + x, top + y, lineRe, lineIm);
          split(lineRe, x, y, batch.re);
          split(lineIm, x, y, batch.im);
        }
      }
      batch.denoise();
      for (int y = 0; y < size; y++) {
        for (int x = 0; x < half; x++) {
          merge(batch.re, x, y, lineRe);
          merge(batch.im, x, y, lineIm);
          scatter(left + x, top + y, lineRe, lineIm);
        }
      }
    }
  }

  /** Reads the line of phasors that starts at (x, y); 0 outside the plane. */
  private void gather(int plane, int x, int y, float[] lineRe, float[] lineIm) {
    Arrays.fill(lineRe, 0);
    Arrays.fill(lineIm, 0);
    for (int i = x < 0 ? 1 : 0, end = lengthInside(x, y); i < end; i++) {
      int pixel = plane + y * width + x + i * half;
      float length = field.weight(pixel);
      lineRe[i] = length * Angles.cos(field.phase[pixel]);
      lineIm[i] = length * Angles.sin(field.phase[pixel]);
    }
  }

  /** Tapers a line into the position (x, y) of the windows, and the one half a window on. */
  private void split(float[] line, int x, int y, float[][] windows) {
    Rows.scale(line, taper[x] * taper[y], windows[y * size + x]);
    float[] right = windows[y * size + x + half];
    System.arraycopy(line, 1, right, 0, batchLength);
    Rows.scale(right, taper[x + half] * taper[y], right);
  }

  /** Tapers those two positions again, and adds them up in a line. */
  private void merge(float[][] windows, int x, int y, float[] line) {
    float[] left = windows[y * size + x];
    float[] right = windows[y * size + x + half];
    Rows.scale(right, taper[x + half] * taper[y], right);
    line[0] = 0;
    System.arraycopy(right, 0, line, 1, batchLength);
    float scale = taper[x] * taper[y];
    for (int i = 0; i < left.length; i++) {
      line[i] += scale * left[i];
    }
  }

  private void scatter(int x, int y, float[] lineRe, float[] lineIm) {
    for (int i = x < 0 ? 1 : 0, end = lengthInside(x, y); i < end; i++) {
      int pixel = y * width + x + i * half;
      re[pixel] += lineRe[i];
      im[pixel] += lineIm[i];
    }
  }

  private int lengthInside(int x, int y) {
    return y < 0 || y >= height ? 0 : Math.min(batchLength + 1, (width - x + half - 1) / half);
  }

  private void toAngles(int plane, int y, float[] smoothed) {
    for (int i = y * width; i < (y + 1) * width; i++) {
      smoothed[plane + i] = field.valid[plane + i] ? Angles.argument(re[i], im[i]) : 0;
    }
  }
}
