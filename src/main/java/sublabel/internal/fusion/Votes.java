package sublabel.internal.fusion;

import java.util.BitSet;
import sublabel.internal.alignment.AlignedStack;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;
import sublabel.internal.zstack.Cells;

/**
 * The weight of each slice in each cell: a cell votes for the slices beside its height. The votes,
 * not the heights, are interpolated to the pixels. At a depth edge the near slice therefore fades
 * straight into the far one, and not through those between, where both sides are blurred.
 */
public final class Votes {
  /** The stretch of height, in slices, over which one slice fades into the next. */
  private static final float FADE = 0.5f;

  /** The blur of the votes, in pixels, that hides seams where cells are too small to do so. */
  private static final double FEATHER = 1.2;

  final Cells cells;

  /** Each cell's height in slices, moved to the nearest sound slice that shows all of the cell. */
  final Plane heights;

  /** The slices that have any votes. */
  final BitSet used = new BitSet();

  private final AlignedStack stack;

  public Votes(AlignedStack stack, Cells cells, Plane heights) {
    this.stack = stack;
    this.cells = cells;
    this.heights = heights.copy();
    for (int cell = 0; cell < cells.count(); cell++) {
      float height = visibleHeight(cell, soundHeight(heights.values[cell]));
      this.heights.values[cell] = height;
      used.set((int) height, (int) Math.ceil(height) + 1);
    }
  }

  /** Returns a slice's votes in each cell, from 0 to 1. */
  Plane of(int slice) {
    Plane votes = cells.newPlane();
    for (int cell = 0; cell < votes.values.length; cell++) {
      float vote = 0.5f + (0.5f - Math.abs(heights.values[cell] - slice)) / FADE;
      votes.values[cell] = vote < 0 ? 0 : vote > 1 ? 1 : vote;
    }
    new GaussianBlur(FEATHER / cells.side).blur(votes);
    return votes;
  }

  private float soundHeight(float height) {
    int floor = (int) height;
    int ceiling = (int) Math.ceil(height);
    if (!stack.corrupt.get(floor) && !stack.corrupt.get(ceiling)) {
      return height;
    }
    int below = stack.corrupt.previousClearBit(floor);
    int above = stack.corrupt.nextClearBit(ceiling);
    return below < 0 || (above < stack.slices() && above - height < height - below) ? above : below;
  }

  private float visibleHeight(int cell, float height) {
    int inward = height > stack.reference ? -1 : 1;
    int outermost = (int) (height > stack.reference ? Math.ceil(height) : Math.floor(height));
    int slice = outermost;
    while (slice != stack.reference && !shows(slice, cell % cells.columns, cell / cells.columns)) {
      slice += inward;
    }
    return slice == outermost ? height : slice;
  }

  private boolean shows(int slice, int column, int row) {
    int left = cells.firstPixel(column);
    int top = cells.firstPixel(row);
    int right = cells.lastPixel(column, cells.imageWidth);
    int bottom = cells.lastPixel(row, cells.imageHeight);
    return !stack.corrupt.get(slice)
        && stack.covers(slice, left, top)
        && stack.covers(slice, right, top)
        && stack.covers(slice, left, bottom)
        && stack.covers(slice, right, bottom);
  }
}
