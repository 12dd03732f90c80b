package sublabel.internal.blocks;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.Lanes;
import sublabel.internal.runtime.Tiling;
import sublabel.internal.runtime.WorkerPool;
import sublabel.model.Grid;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/**
 * The numbered blocks of a hyperstack, in the order in which ImageJ stores them. A pass over them
 * reports progress and can be cancelled. It holds no pixel, so a job can make a survey pass first,
 * and neither its source nor its sink need be in memory. Immutable.
 */
public final class Walk {
  /** Looks at a block. */
  @FunctionalInterface
  public interface Visitor {
    /** Visits a block, whose share of the pass is {@code progress}. */
    void visit(Block block, Progress progress);
  }

  /** Solves a block, and writes it to the job's sinks. */
  @FunctionalInterface
  public interface Task {
    /** Solves a block, whose share of the pass is {@code progress}. */
    Statistics solve(Block block, Progress progress);
  }

  private static final int PIECE_PIXELS = 1 << 20;
  private static final int PIECE_WIDTH = 4096;

  private final Box image;
  private final Tiling tiling;
  private final @Nullable Lanes lanes;

  private Walk(Box image, Tiling tiling) {
    this(image, tiling, null);
  }

  private Walk(Box image, Tiling tiling, @Nullable Lanes lanes) {
    this.lanes = lanes;
    this.image = image;
    this.tiling = tiling;
  }

  /** Returns the walk over a source's planes, which stay joined along the given axes. */
  public static Walk planes(Source source, Axis... joined) {
    int[] lengths = new int[Axis.values().length];
    for (Axis axis : Axis.values()) {
      lengths[axis.index] = source.length(axis);
    }
    return over(Box.of(lengths), Box.of(lengths), joined);
  }

  /** Returns the walk over planes for {@code dims=2}, and over z-stacks for {@code dims=3}. */
  public static Walk inDims(Source source, int dims) {
    return dims == 3 ? planes(source, Axis.Z) : planes(source);
  }

  /** Returns a walk that reads each pixel once, in pieces of at most a megapixel. */
  public static Walk pieces(Source source) {
    int width = Math.min(source.length(Axis.X), PIECE_WIDTH);
    return planes(source)
        .cutEvery(Axis.X, width, 0)
        .cutEvery(Axis.Y, Integer.highestOneBit(PIECE_PIXELS / width), 0);
  }

  static Walk over(Box image, Box part, Axis... joined) {
    Tiling tiling = Tiling.of(part);
    for (Axis axis : new Axis[] {Axis.C, Axis.Z, Axis.T}) {
      tiling = Arrays.asList(joined).contains(axis) ? tiling : tiling.cutEvery(axis.index, 1, 0);
    }
    return new Walk(image, tiling);
  }

  /** Returns the walk over a stretch of one axis, which is cut as the whole was. */
  public Walk only(Axis axis, int start, int length) {
    return new Walk(image, tiling.within(axis.index, start, length));
  }

  /** Cuts an axis anew at every multiple of a side, into blocks that overlap by a margin. */
  public Walk cutEvery(Axis axis, int side, int margin) {
    return new Walk(image, tiling.cutEvery(axis.index, side, margin));
  }

  /** Cuts an axis anew as {@link Tiling#cutToFit} does. */
  public Walk cutToFit(Axis axis, long longest, int margin) {
    return new Walk(image, tiling.cutToFit(axis.index, longest, margin));
  }

  /** Returns the same blocks, which {@link #solve} deals out to lanes. */
  public Walk in(Lanes shares) {
    return new Walk(image, tiling, shares);
  }

  /** Returns each shape that a block has, once. */
  public Collection<Grid> grids() {
    Map<IntBuffer, Grid> shapes = new LinkedHashMap<>();
    for (int index = 0; index < count(); index++) {
      Grid grid = block(index).grid();
      shapes.putIfAbsent(IntBuffer.wrap(grid.lengths()), grid);
    }
    return shapes.values();
  }

  /** Returns the number of blocks. */
  public int count() {
    return tiling.count();
  }

  /** Returns a block by its number. */
  public Block block(int index) {
    return new Block(index, image, tiling.core(index), tiling.padded(index));
  }

  /** Returns the most values that a block has, with its margins. */
  public int largestBlock() {
    return tiling.largestTile().size();
  }

  /** Visits the blocks in order. */
  public void forEach(Progress progress, Visitor visitor) {
    int count = count();
    for (int index = 0; index < count; index++) {
      Progress part = progress.step(index, count);
      part.advance(0);
      visitor.visit(block(index), part);
    }
    progress.advance(1);
  }

  /** Visits the blocks in any order, on at most so many of the workers at once. */
  public void forEach(WorkerPool workers, int threads, Progress progress, Visitor visitor) {
    int count = count();
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        Math.min(threads, count),
        (lane, worker) -> {
          try {
            for (int index = next.getAndIncrement();
                index < count;
                index = next.getAndIncrement()) {
              progress.checkCancelled();
              visitor.visit(block(index), progress.unreported());
              synchronized (done) {
                progress.update((double) done.incrementAndGet() / count);
              }
            }
          } finally {
            // After a failure the other threads take no further block.
            next.set(count);
          }
        });
  }

  /** Solves the blocks in order or {@link #in} lanes, and adds their statistics in order. */
  public Statistics solve(Progress progress, Task task) {
    if (lanes != null) {
      return lanes.solve(count(), progress, (index, part) -> task.solve(block(index), part));
    }
    Statistics[] sum = {Statistics.exact(0)};
    forEach(progress, (block, part) -> sum[0] = sum[0].plus(task.solve(block, part)));
    return sum[0];
  }
}
