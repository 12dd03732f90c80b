package sublabel.focus;

import java.io.Serializable;
import sublabel.image.Hyperstack;
import sublabel.internal.alignment.Thumbnails;
import sublabel.internal.filter.Plane;
import sublabel.internal.fusion.DetailFusion;
import sublabel.internal.runtime.MemoryNeed;

/** The choices that depend on the heap. They change the result, so they are made only once. */
final class FocusFootprint implements Serializable {
  private static final long serialVersionUID = 1;

  /** The planes of floats that a thread holds while it reads and measures a slice. */
  private static final int PLANES_PER_READER = 4;

  /** The maps of cells that are held beside those of the slices. */
  private static final int FURTHER_MAPS = 8;

  /** The side of a cell. */
  final int side;

  /** Whether steps are placed to the pixel, for which every pixel's measure is kept. */
  final boolean edges;

  final Fusion fusion;

  /**
   * Gives up as little of the settings as the heap demands.
   *
   * @param usualSide the side of a cell where memory is plenty
   */
  FocusFootprint(Hyperstack stack, FocusSettings settings, int usualSide) {
    side =
        settings
            .cell()
            .orElseGet(() -> settings.labels().isPresent() ? 1 : fittingSide(stack, usualSide));
    edges = settings.edges() && withEdges(stack, measuring(stack, side, 1).require()).fits();
    fusion =
        !settings.fused() || DetailFusion.need(stack, settings.channel() > 0).fits()
            ? settings.fusion()
            : Fusion.SLICES;
  }

  /** Returns whether the measure of every pixel is kept; cells of one pixel have no need of it. */
  boolean keepsPixels() {
    return edges && side > 1;
  }

  /** Returns how many of the wanted slices can be read at once. */
  int readers(Hyperstack stack, FocusSettings settings, int wanted) {
    MemoryNeed need = measuring(stack, side, 1).require();
    int readers = (keepsPixels() ? withEdges(stack, need) : need).affordableThreads(wanted);
    return settings.fused() && fusion == Fusion.DETAIL
        ? DetailFusion.need(stack, settings.channel() > 0).affordableThreads(readers)
        : readers;
  }

  /** Returns the usual side of a cell, or a greater one that leaves the solver some memory. */
  private static int fittingSide(Hyperstack stack, int usualSide) {
    int side = usualSide;
    while (side < FocusSettings.MAX_SIZE && !measuring(stack, side, 2).fits()) {
      side++;
    }
    return side;
  }

  private static MemoryNeed withEdges(Hyperstack stack, MemoryNeed need) {
    return need.plus(
        (long) stack.planeGrid().size() * stack.slices(), PixelMeasures.BYTES_PER_VOXEL);
  }

  /**
   * Returns the need of a frame with so many sets of maps, and of each thread that reads slices.
   */
  private static MemoryNeed measuring(Hyperstack stack, int side, int sets) {
    int pixels = stack.planeGrid().size();
    long cells = (long) Plane.blocks(stack.width(), side) * Plane.blocks(stack.height(), side);
    long mapped = cells * (stack.slices() + FURTHER_MAPS);
    return MemoryNeed.of(
            "Depth from focus",
            mapped > (long) PLANES_PER_READER * pixels ? "raise cell" : MemoryNeed.CROP)
        .plus(sets * mapped, Float.BYTES)
        .plus(1, Thumbnails.bytes(pixels, stack.slices()))
        .plusPerThread((long) PLANES_PER_READER * pixels, Float.BYTES);
  }
}
