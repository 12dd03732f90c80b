package sublabel.internal.solver.backend;

import sublabel.model.Norm;

/** The one place where the solver tells the norms apart, so that all its parts agree. */
public final class Norms {
  private Norms() {}

  /** Returns true for a gradient's Euclidean length, and false for its sum over the axes. */
  public static boolean isEuclidean(Norm norm) {
    switch (norm) {
      case ISOTROPIC:
        return true;
      case ANISOTROPIC:
        return false;
    }
    throw new AssertionError(norm);
  }
}
