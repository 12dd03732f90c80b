package sublabel.unwrap;

import java.util.Arrays;
import sublabel.model.Grid;
import sublabel.solver.Progress;

/** Unwraps a field in slabs, which are joined at their seams. */
final class GlobalEstimate {
  private GlobalEstimate() {}

  /** Returns the most bytes that a pixel of a slab takes, with its copy of the field. */
  static int bytesPerPixel(Grid grid) {
    return 2 * Float.BYTES + 1 + CycleSearch.bytesPerPixel(grid);
  }

  /** Returns the estimate of a field, whose regions are still to be placed. */
  static float[] of(PhaseField field, Slabs slabs, CycleSearch search, Progress progress) {
    int count = slabs.count();
    if (count == 1) {
      return search.unwrap(field, progress);
    }
    float[] estimate = new float[field.grid.size()];
    Seams seams = new Seams(field, slabs, estimate);
    for (int slab = 0; slab < count; slab++) {
      PhaseField part = field.copy(slabs.paddedStart(slab), slabs.padded(slab));
      float[] unwrapped = search.unwrap(part, progress.step(slab, count));
      int start = slabs.start(slab);
      int margin = start - slabs.paddedStart(slab);
      System.arraycopy(unwrapped, margin, estimate, start, slabs.start(slab + 1) - start);
      if (slab > 0) {
        seams.stitch(slab, Arrays.copyOfRange(unwrapped, margin - slabs.layerSize(), margin));
      }
    }
    seams.close();
    return estimate;
  }
}
