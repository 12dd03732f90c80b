package sublabel.io.zarr;

import java.awt.Rectangle;
import sublabel.internal.blocks.Region;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.io.Rectangles;

/** Makes one level of a pyramid from the level before it, with a task for each chunk. */
final class Downsampling implements Tasks {
  private static final long serialVersionUID = 1L;

  final Level coarse;
  private final Level fine;
  private final boolean averaged;
  private final float noData;

  /**
   * Takes the mean of the pixels that have data among each 2 x 2, or for labels the first of them.
   */
  Downsampling(Level fine, boolean averaged, float noData) {
    this.fine = fine;
    this.averaged = averaged;
    this.noData = noData;
    coarse = new Level(fine);
  }

  @Override
  public long count() {
    return (long) coarse.channels * coarse.slices * coarse.frames * columns() * rows();
  }

  @Override
  public long pixels() {
    return 4L * coarse.grid.width * coarse.grid.height;
  }

  @Override
  public void run(long start, long end, int threads) {
    // The fine pixels, a chunk of each level, and the bytes of those.
    MemoryNeed need =
        MemoryNeed.of("The pyramid", MemoryNeed.CROP).plusPerThread(2 * pixels(), Float.BYTES);
    try (WorkerPool workers = new WorkerPool(need.affordableThreads(threads))) {
      workers.forEach(Math.toIntExact(end - start), (index, worker) -> make(chunk(start + index)));
    }
  }

  private Region chunk(long task) {
    long plane = task / columns() / rows();
    return new Region(
        (int) (plane % coarse.channels),
        (int) (plane / coarse.channels % coarse.slices),
        (int) (plane / coarse.channels / coarse.slices),
        (int) (task % columns()) * coarse.grid.width,
        (int) (task / columns() % rows()) * coarse.grid.height,
        coarse.grid.width,
        coarse.grid.height);
  }

  private void make(Region chunk) {
    Rectangle area =
        new Rectangle(2 * chunk.x, 2 * chunk.y, 2 * chunk.width, 2 * chunk.height)
            .intersection(new Rectangle(fine.width, fine.height));
    Region region =
        new Region(
            chunk.channel, chunk.slice, chunk.frame, area.x, area.y, area.width, area.height);
    float[] pixels = new float[region.size()];
    for (Region part : fine.grid.chunks(region)) {
      Rectangles.copy(fine.values(fine.read(part)), 0, Rectangles.of(part), pixels, 0, area, 1);
    }
    float[] values = new float[chunk.size()];
    for (int y = 0; y < area.height; y += 2) {
      for (int x = 0; x < area.width; x += 2) {
        values[y / 2 * chunk.width + x / 2] =
            averaged ? mean(pixels, area, x, y) : pixels[y * area.width + x];
      }
    }
    coarse.write(chunk, values);
  }

  private float mean(float[] pixels, Rectangle area, int left, int top) {
    double sum = 0;
    int count = 0;
    for (int y = top; y < Math.min(top + 2, area.height); y++) {
      for (int x = left; x < Math.min(left + 2, area.width); x++) {
        float value = pixels[y * area.width + x];
        if (Math.abs(value) < Float.MAX_VALUE && value != noData) {
          sum += value;
          count++;
        }
      }
    }
    return count == 0 ? pixels[top * area.width + left] : (float) (sum / count);
  }

  private int columns() {
    return (coarse.width - 1) / coarse.grid.width + 1;
  }

  private int rows() {
    return (coarse.height - 1) / coarse.grid.height + 1;
  }
}
