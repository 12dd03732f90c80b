package sublabel.internal.solver.lifted;

import sublabel.model.LabelSpace;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/** The values of a tile with a truncated quadratic cost, and the steps that change them. */
interface Workspace {
  /** Sets the values to the 3 x 3 median of the data. */
  void startAtMedian();

  /** Sets the values to the data. */
  void startAtData();

  /** Returns the values; changes to them count after {@link #setValues}. */
  float[][] values();

  void setValues(float[][] values);

  /** Returns how many pixels are doubtful themselves. */
  int countFar();

  double energy();

  /** Takes so many steps of the refinement. */
  void descend(int steps, Progress progress);

  /** Does the same, and returns about the least energy that further steps could reach. */
  double descendAndBound(int steps, Progress progress);

  /** Does the same, but keeps the values if their energy is lower. Returns their statistics. */
  Statistics improve(Statistics statistics, int steps, Progress progress);

  /** Replaces the values by the result of a {@link RelaxedPass} that starts from them. */
  Statistics relax(LabelSpace labels, int intervals, SolverSettings settings, Progress progress);
}
