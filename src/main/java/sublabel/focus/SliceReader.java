package sublabel.focus;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjIntConsumer;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/** Reads the slices of one frame, into planes that it lends out. */
final class SliceReader {
  final Hyperstack stack;
  final Block frame;
  private final int measuredChannel;

  /** Planes that were given back. Fresh memory costs as much as a pass over it. */
  private final Queue<Plane> spare = new ConcurrentLinkedQueue<>();

  /** The measured channel is counted from 1; 0 stands for the sum of all. */
  SliceReader(Hyperstack stack, Block frame, int measuredChannel) {
    this.stack = stack;
    this.frame = frame;
    this.measuredChannel = measuredChannel;
  }

  int slices() {
    return stack.slices();
  }

  /** Returns a plane of the slices' size, which may hold anything. */
  Plane borrowPlane() {
    Plane plane = spare.poll();
    return plane == null ? new Plane(stack.width(), stack.height()) : plane;
  }

  void giveBack(Plane plane) {
    spare.add(plane);
  }

  void read(int channel, int slice, Plane target) {
    frame.at(Axis.C, channel).at(Axis.Z, slice).read(stack, target.values);
  }

  /**
   * Hands each slice's measured channels to an action, which may overwrite the plane but not keep
   * it. So many threads read at once.
   */
  void forEachSlice(
      WorkerPool workers, int readers, Progress progress, ObjIntConsumer<Plane> action) {
    Block measured = measuredChannel == 0 ? frame : frame.at(Axis.C, measuredChannel - 1);
    measured
        .planes(Axis.C)
        .forEach(
            workers,
            readers,
            progress,
            (slice, part) -> {
              Plane grey = borrowPlane();
              slice.planes().forEach(part, (channel, ignored) -> add(channel, grey));
              action.accept(grey, slice.slice());
              giveBack(grey);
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
