package sublabel.internal.solver.lifted;

import static sublabel.internal.solver.backend.LiftedProblem.LARGEST_COST;

import sublabel.internal.solver.backend.CostSample;
import sublabel.internal.solver.backend.LiftedProblem;

/** Samples a problem that lies in the heap. */
final class HostCostSample implements CostSample {
  private final LiftedProblem problem;

  HostCostSample(LiftedProblem problem) {
    this.problem = problem;
  }

  @Override
  public float costNearStart() {
    return sample(this::nearStart);
  }

  @Override
  public float sag() {
    return sample((chunk, i) -> problem.sags(0, chunk)[i]);
  }

  private double nearStart(int chunk, int i) {
    int interval = (int) problem.start(chunk)[i];
    int reach = Math.max(1, problem.intervals() / 10);
    float below = problem.costs(Math.max(0, interval - reach), chunk)[i];
    float above = problem.costs(Math.min(problem.intervals(), interval + 1 + reach), chunk)[i];
    return 0.5 * (Math.min(LARGEST_COST, below) + Math.min(LARGEST_COST, above));
  }

  private float sample(Figure figure) {
    int capacity = problem.layout().capacity();
    double sum = 0;
    int count = 0;
    for (int n = 0; n < PIXELS; n++) {
      int pixel = (int) (n * STRIDE % 1 * problem.layout().grid().size());
      double value = figure.at(pixel / capacity, pixel % capacity);
      sum += value;
      count += value > 0 ? 1 : 0;
    }
    return CostSample.mean(sum, count);
  }

  private interface Figure {
    double at(int chunk, int i);
  }
}
