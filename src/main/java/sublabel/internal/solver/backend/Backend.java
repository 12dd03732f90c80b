package sublabel.internal.solver.backend;

import java.util.Optional;
import sublabel.model.Energy;

/** A place to iterate: the CPU or a GPU. */
public interface Backend {
  /** Returns the name for the report. */
  String name();

  /** Starts the iteration on a lifted problem. */
  LiftedIteration start(LiftedProblem problem);

  /** Starts the iteration on an ROF problem. */
  DirectIteration start(DirectProblem problem);

  /**
   * Copies a tile of a truncated quadratic energy to the device, if this back end has one.
   *
   * @param data the field with the tile's data
   */
  default Optional<ResidentImage> hold(
      Energy energy, ChunkLayout layout, EdgeWeights edges, float[][] data) {
    return Optional.empty();
  }
}
