package sublabel.internal.blocks;

import java.util.function.Predicate;
import sublabel.model.Grid;

/**
 * How far planes and volumes are cut for a job whose result at a pixel depends on the pixels
 * nearby. The sides are powers of two, so that blocks line up with the chunks of a file.
 */
public enum BlockSize {
  /** No cut. */
  WHOLE(Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE),
  LARGE(2048, 256, 64),
  MEDIUM(1024, 256, 32),
  SMALL(512, 256, 16),
  TINY(256, 64, 16);

  /** A host that deals blocks out gets a plane or volume whole up to this many pixels. */
  private static final long MOST_UNCUT_PIXELS = 1 << 24;

  // The margins, in pixels along X. DenoiseBlocksTest holds the error that they leave.
  private static final int PLANE_MARGIN = 32;
  private static final int VOLUME_MARGIN = 16;
  private static final int LEAST_SLICES_OF_MARGIN = 4;

  private final int planeSide;
  private final int volumeSide;
  private final int volumeDepth;

  BlockSize(int planeSide, int volumeSide, int volumeDepth) {
    this.planeSide = planeSide;
    this.volumeSide = volumeSide;
    this.volumeDepth = volumeDepth;
  }

  /**
   * Returns the largest size whose blocks fit, or else the least.
   *
   * @param zStep the distance between slices, in pixels along X
   * @param dealtOut whether the host gains from blocks even where the whole would fit
   */
  public static BlockSize choose(Walk whole, double zStep, boolean dealtOut, Predicate<Grid> fits) {
    Block first = whole.block(0);
    double pixels = (double) first.length(Axis.X) * first.length(Axis.Y) * first.length(Axis.Z);
    boolean mustCut = pixels > (dealtOut ? MOST_UNCUT_PIXELS : Grid.MAX_PIXELS);
    for (BlockSize size : values()) {
      if (!(size == WHOLE && mustCut)
          && fits.test(Grid.of(size.cut(whole, zStep).largestBlock()))) {
        return size;
      }
    }
    return TINY;
  }

  /** Cuts each plane or volume of a walk into overlapping blocks of this size. */
  public Walk cut(Walk whole, double zStep) {
    if (whole.block(0).length(Axis.Z) == 1) {
      return whole
          .cutEvery(Axis.X, planeSide, PLANE_MARGIN)
          .cutEvery(Axis.Y, planeSide, PLANE_MARGIN);
    }
    int slices =
        (int) Math.max(LEAST_SLICES_OF_MARGIN, Math.ceil(VOLUME_MARGIN / Math.max(1, zStep)));
    return whole
        .cutEvery(Axis.X, volumeSide, VOLUME_MARGIN)
        .cutEvery(Axis.Y, volumeSide, VOLUME_MARGIN)
        .cutEvery(Axis.Z, volumeDepth, slices);
  }
}
