package sublabel.internal.blocks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

class WalkTest {
  /** Holds no pixels: each value is its own position, and writes are checked and counted. */
  private static final class Positions implements Sink {
    final int[] lengths;
    AtomicIntegerArray writes;

    Positions(int... lengths) {
      this.lengths = lengths;
    }

    @Override
    public int length(Axis axis) {
      return lengths[axis.index];
    }

    @Override
    public void read(Region region, float[] target, int offset) {
      for (int i = 0; i < region.size(); i++) {
        target[offset + i] = position(region, i);
      }
    }

    @Override
    public void write(Region region, float[] values, int offset) {
      for (int i = 0; i < region.size(); i++) {
        assertEquals(position(region, i), (int) values[offset + i]);
        writes.incrementAndGet(position(region, i));
      }
    }

    private int position(Region region, int i) {
      int plane = (region.frame * lengths[3] + region.slice) * lengths[2] + region.channel;
      return (plane * lengths[1] + region.y + i / region.width) * lengths[0]
          + region.x
          + i % region.width;
    }
  }

  @Test
  void anyCutCopiesEachPixelOnceToItsPlace() {
    Random random = new Random(1);
    try (WorkerPool workers = new WorkerPool(3)) {
      for (int trial = 0; trial < 200; trial++) {
        Positions image = new Positions(random.ints(5, 1, 7).toArray());
        image.writes =
            new AtomicIntegerArray(Arrays.stream(image.lengths).reduce(1, (a, b) -> a * b));
        Walk walk = Walk.planes(image);
        for (Axis axis : Axis.values()) {
          int margin = random.nextInt(3);
          walk =
              switch (random.nextInt(3)) {
                case 0 -> walk.cutEvery(axis, 1 + random.nextInt(5), margin);
                case 1 -> walk.cutToFit(axis, 2L * margin + 1 + random.nextInt(3), margin);
                default -> walk;
              };
        }
        int largest = walk.largestBlock();
        walk.forEach(
            workers,
            3,
            Progress.NONE,
            (block, part) -> {
              float[] values = block.read(image);
              assertTrue(values.length <= largest);
              block.write(values, image);
            });
        for (int i = 0; i < image.writes.length(); i++) {
          assertEquals(1, image.writes.get(i));
        }
      }
    }
  }

  @Test
  void aBlockKnowsItsNeighboursInTime() {
    Positions movie = new Positions(2, 1, 1, 1, 3);
    Block middle = Walk.planes(movie).block(1);
    assertArrayEquals(new float[] {0, 1}, middle.neighbour(Axis.T, -1).orElseThrow().read(movie));
    assertTrue(middle.neighbour(Axis.T, 2).isEmpty());
    assertTrue(middle.neighbour(Axis.Z, 1).isEmpty());
  }

  @Test
  void progressRisesToOneAndACancelledWalkStops() {
    Walk walk = Walk.planes(new Positions(1, 1, 2, 2, 1));
    List<Double> fractions = new ArrayList<>();
    walk.forEach(fractions::add, (block, part) -> part.update(0.5));
    assertEquals(List.of(0.0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1.0), fractions);

    List<Integer> visited = new ArrayList<>();
    Progress cancelledAfterTwo =
        new Progress() {
          @Override
          public void update(double fraction) {}

          @Override
          public boolean isCancelled() {
            return visited.size() == 2;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> walk.forEach(cancelledAfterTwo, (block, part) -> visited.add(block.index())));
    assertEquals(List.of(0, 1), visited);
  }

  @Test
  void aPlaneOfTenGigapixelsIsCutWithoutBeingRead() {
    Positions huge = new Positions(100_000, 100_000, 1, 1, 1);
    assertTrue(Walk.pieces(huge).largestBlock() <= 1 << 20);
    assertEquals(BlockSize.LARGE, BlockSize.choose(Walk.planes(huge), 1, false, grid -> true));
  }

  @Test
  void aVolumeIsCutOnlyWhereHeapIsShortOrTheHostDealsOutBlocks() {
    Walk volume = Walk.inDims(new Positions(512, 512, 1, 200, 1), 3);
    assertEquals(BlockSize.WHOLE, BlockSize.choose(volume, 1, false, grid -> true));
    assertEquals(BlockSize.LARGE, BlockSize.choose(volume, 1, true, grid -> true));
    BlockSize cut = BlockSize.choose(volume, 1, false, grid -> grid.size() <= 4_000_000);
    assertEquals(BlockSize.SMALL, cut);
    assertTrue(cut.cut(volume, 1).largestBlock() <= 4_000_000);
  }
}
