package sublabel.io.zarr;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Walk;

/** How the planes of a result are cut into chunks. Immutable. */
final class ChunkGrid implements Serializable {
  /** A viewer fetches a few such chunks for a screen, and a terabyte makes two million files. */
  private static final int LONGEST = 512;

  private static final int SHORTEST = 64;
  private static final long serialVersionUID = 1L;

  static final ChunkGrid USUAL = new ChunkGrid(LONGEST, LONGEST);

  final int width;
  final int height;

  private ChunkGrid(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** Returns the largest chunks that no two blocks share, unless those would be very small. */
  static ChunkGrid under(Walk walk) {
    return new ChunkGrid(side(commonCut(walk, Axis.X)), side(commonCut(walk, Axis.Y)));
  }

  /** Returns whether each chunk lies in one block. */
  boolean isUnder(Walk walk) {
    return commonCut(walk, Axis.X) % width == 0 && commonCut(walk, Axis.Y) % height == 0;
  }

  /** Returns the grid for planes of a size, whose chunks are no larger than those. */
  ChunkGrid within(int planeWidth, int planeHeight) {
    return new ChunkGrid(Math.min(width, planeWidth), Math.min(height, planeHeight));
  }

  /** Returns the chunks that hold a region. At the right and the bottom they may reach outside. */
  List<Region> chunks(Region region) {
    List<Region> chunks = new ArrayList<>();
    for (int y = region.y - region.y % height; y < region.y + region.height; y += height) {
      for (int x = region.x - region.x % width; x < region.x + region.width; x += width) {
        chunks.add(new Region(region.channel, region.slice, region.frame, x, y, width, height));
      }
    }
    return chunks;
  }

  /** Returns the greatest common divisor of the places where a walk cuts an axis; 0 for none. */
  private static int commonCut(Walk walk, Axis axis) {
    BigInteger divisor = BigInteger.ZERO;
    for (int index = 0; index < walk.count(); index++) {
      divisor = divisor.gcd(BigInteger.valueOf(walk.block(index).core().start(axis)));
    }
    return divisor.intValue();
  }

  private static int side(int cut) {
    for (int side = LONGEST; side >= SHORTEST; side--) {
      if (cut % side == 0) {
        return side;
      }
    }
    return LONGEST;
  }
}
