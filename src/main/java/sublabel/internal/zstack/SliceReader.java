package sublabel.internal.zstack;

import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/** Reads the slices of one frame, several at once, into planes that it lends out. */
public final class SliceReader {
  /** Stands for the sum of all channels. */
  public static final int ALL_CHANNELS = -1;

  public final Hyperstack stack;

  /** All channels and slices of the frame. */
  public final Block frame;

  public final WorkerPool workers;

  /** The number of slices that are read at once. */
  public final int readers;

  /** Planes that were given back. Fresh memory costs as much as a pass over it. */
  private final Queue<Plane> spare = new ConcurrentLinkedQueue<>();

  public SliceReader(Hyperstack stack, Block frame, WorkerPool workers, int readers) {
    this.stack = stack;
    this.frame = frame;
    this.workers = workers;
    this.readers = readers;
  }

  /** Returns a plane of the slices' size, which may hold anything. */
  public Plane borrowPlane() {
    Plane plane = spare.poll();
    return plane == null ? new Plane(stack.width(), stack.height()) : plane;
  }

  public void giveBack(Plane plane) {
    spare.add(plane);
  }

  /** Leaves the spare planes to the garbage collector. */
  public void dropSparePlanes() {
    spare.clear();
  }

  public void read(int channel, int slice, Plane target) {
    frame.at(Axis.C, channel).at(Axis.Z, slice).read(stack, target.values);
  }

  /** Returns the walk over the channels of an image with one slice. */
  public Walk channels() {
    return frame.at(Axis.Z, 0).planes();
  }

  /** Returns the walk over the slices of a channel. */
  public Walk slices(int channel) {
    return frame.at(Axis.C, channel).planes();
  }

  /**
   * Hands each slice of a channel, or of {@link #ALL_CHANNELS}, to an action, which may overwrite
   * the plane but not keep it. Slices come in any order, and on several threads.
   */
  public void forEachSlice(int channel, Progress progress, ObjIntConsumer<Plane> action) {
    (channel == ALL_CHANNELS ? frame : frame.at(Axis.C, channel))
        .planes(Axis.C)
        .forEach(
            workers,
            readers,
            progress,
            (slice, part) -> {
              Plane grey = borrowPlane();
              slice.planes().forEach(part, (plane, ignored) -> add(plane, grey));
              action.accept(grey, slice.slice());
              giveBack(grey);
            });
  }

  /**
   * Hands the numbers of the wanted slices to an action, in order, and up to {@link #readers} at a
   * time. What is read side by side and then added in order is the same on any threads.
   */
  public void forEachBatch(BitSet wanted, Progress progress, Consumer<int[]> action) {
    slices(0)
        .cutEvery(Axis.Z, readers, 0)
        .forEach(
            progress,
            (batch, part) -> {
              int first = batch.slice();
              int end = first + batch.length(Axis.Z);
              int[] slices = IntStream.range(first, end).filter(wanted::get).toArray();
              if (slices.length > 0) {
                action.accept(slices);
              }
            });
  }

  private void add(Block channel, Plane sum) {
    Plane plane = channel.index() == 0 ? sum : borrowPlane();
    channel.read(stack, plane.values);
    if (channel.index() > 0) {
      Rows.addScaled(plane.values, 1, sum.values);
      giveBack(plane);
    }
  }
}
