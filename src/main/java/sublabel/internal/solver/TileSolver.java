package sublabel.internal.solver;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.solver.Progress;

/** One way to solve a tile. */
public interface TileSolver {
  /** Returns the most bytes that it takes for each pixel of a tile. */
  long bytesPerPixel();

  /** Returns the most bytes that each thread takes for itself. */
  long scratchBytes(ChunkLayout layout);

  /** Returns the option that lowers these, as an order to the user. */
  String remedy();

  /** Returns whether solving an image in one piece proves a lower bound. */
  boolean provesBound();

  /** Minimises the energy within a tile. The result may be borrowed from its layout. */
  TileResult solve(Tile tile, WorkerPool workers, Progress progress);
}
