package sublabel.internal.solver.cuda;

import jcuda.Pointer;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.Pieces;

/** The hulls of all cells on the GPU, in one list of vertices. Other pieces take no memory here. */
final class DeviceHulls {
  final DeviceArray offsets;
  final DeviceArray vertices;

  private final LiftedProblem problem;
  private final int intervals;
  private final long cells;

  /** How many vertices lie before each interval's chunk. */
  private final int[][] bases;

  private final int vertexCount;

  DeviceHulls(LiftedProblem problem, DeviceMemory memory) {
    this.problem = problem;
    intervals = problem.pieces() == Pieces.HULL ? problem.intervals() : 0;
    cells = (long) intervals * problem.layout().grid().size();
    bases = new int[intervals][problem.layout().chunks()];
    long count = 0;
    for (int interval = 0; interval < intervals; interval++) {
      for (int chunk = 0; chunk < bases[interval].length; chunk++) {
        bases[interval][chunk] = (int) count;
        count += problem.hulls(interval, chunk).vertices().length / 2;
      }
    }
    if (count > Integer.MAX_VALUE) {
      throw CudaFailure.tooLittleMemory("the kernels can address only 16 GB of hulls");
    }
    vertexCount = (int) count;
    offsets = memory.plan(cells == 0 ? 0 : cells + 1);
    vertices = memory.plan(2 * count);
  }

  void fill(Transfer transfer) {
    if (cells > 0) {
      transfer.writeFloats(
          vertices, intervals, (interval, chunk) -> problem.hulls(interval, chunk).vertices());
      transfer.writeInts(offsets, intervals, this::firstVertices);
      offsets.write(cells, Pointer.to(new int[] {vertexCount}), 1);
    }
  }

  /** A chunk's own offsets count floats from its start; these count vertices from the first. */
  private int[] firstVertices(int interval, int chunk) {
    int[] own = problem.hulls(interval, chunk).offsets();
    int[] firsts = new int[own.length - 1];
    for (int i = 0; i < firsts.length; i++) {
      firsts[i] = bases[interval][chunk] + own[i] / 2;
    }
    return firsts;
  }
}
