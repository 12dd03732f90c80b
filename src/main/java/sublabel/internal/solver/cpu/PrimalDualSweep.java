package sublabel.internal.solver.cpu;

import java.util.concurrent.atomic.AtomicIntegerArray;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;

/**
 * Runs a primal and a dual step in one pass over memory, with the result of two whole passes.
 *
 * <p>The primal step of a chunk reads the old duals behind it, and the dual step the new primals
 * ahead of it, so the dual step trails by the layout's reach. The chunks are dealt out in blocks;
 * the last dual steps of a block are left to whichever of it and the next block ends later.
 */
final class PrimalDualSweep {
  private static final int BLOCKS_PER_THREAD = 16;

  private final WorkerPool workers;
  private final WorkerPool.Task primal;
  private final WorkerPool.Task dual;
  private final WorkerPool.Task block = this::runBlock;
  private final int chunks;
  private final int reach;
  private final int blocks;
  private final AtomicIntegerArray arrivals;

  PrimalDualSweep(
      ChunkLayout layout, WorkerPool workers, WorkerPool.Task primal, WorkerPool.Task dual) {
    this.workers = workers;
    this.primal = primal;
    this.dual = dual;
    chunks = layout.chunks();
    reach = layout.reach();
    int wanted = workers.threads() == 1 ? 1 : BLOCKS_PER_THREAD * workers.threads();
    blocks = Math.max(1, Math.min(wanted, chunks / (2 * reach)));
    arrivals = new AtomicIntegerArray(blocks);
  }

  void run() {
    workers.forEach(blocks, block);
  }

  private void runBlock(int index, int worker) {
    int from = boundary(index);
    int to = boundary(index + 1);
    for (int chunk = from; chunk < to; chunk++) {
      primal.run(chunk, worker);
      if (chunk - reach >= from) {
        dual.run(chunk - reach, worker);
      }
    }
    if (index > 0 && arrivesSecond(index - 1)) {
      finish(from, worker);
    }
    if (index == blocks - 1 || arrivesSecond(index)) {
      finish(to, worker);
    }
  }

  private boolean arrivesSecond(int seam) {
    return (arrivals.incrementAndGet(seam) & 1) == 0;
  }

  private void finish(int end, int worker) {
    for (int chunk = Math.max(0, end - reach); chunk < end; chunk++) {
      dual.run(chunk, worker);
    }
  }

  private int boundary(int index) {
    return (int) ((long) chunks * index / blocks);
  }
}
