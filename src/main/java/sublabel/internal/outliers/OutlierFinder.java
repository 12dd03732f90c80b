package sublabel.internal.outliers;

import java.io.Serializable;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/** A way to find outliers, settled for one channel. */
public interface OutlierFinder extends Serializable {
  /** Returns what it finds, in a few plain words. */
  String kind();

  /**
   * Sets the outliers of a plane to NaN.
   *
   * @param solver the back end and the threads of a lifted solve
   * @return the statistics of that solve, if there is one
   */
  Statistics remove(float[] plane, int width, SolverSettings solver, Progress progress);
}
