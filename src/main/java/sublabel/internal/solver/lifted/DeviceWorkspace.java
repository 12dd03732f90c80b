package sublabel.internal.solver.lifted;

import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Convergence;
import sublabel.internal.solver.LowerBound;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.Pieces;
import sublabel.internal.solver.backend.ResidentImage;
import sublabel.internal.solver.backend.Rounding;
import sublabel.model.LabelSpace;
import sublabel.model.TruncatedQuadratic;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/** A workspace on a device, to which the host only gives orders. */
final class DeviceWorkspace implements Workspace {
  private final Tile tile;
  private final EdgeWeights edges;
  private final TruncatedQuadratic cost;
  private final ResidentImage image;
  private final String backend;
  private final WorkerPool workers;

  DeviceWorkspace(
      Tile tile, EdgeWeights edges, ResidentImage image, String backend, WorkerPool workers) {
    this.tile = tile;
    this.edges = edges;
    this.image = image;
    this.backend = backend;
    this.workers = workers;
    cost = (TruncatedQuadratic) tile.energy().dataTerm();
  }

  @Override
  public void startAtMedian() {
    image.startAtMedian();
  }

  @Override
  public void startAtData() {
    image.startAtData();
  }

  @Override
  public float[][] values() {
    return image.read();
  }

  @Override
  public void setValues(float[][] values) {
    image.write(values);
  }

  @Override
  public int countFar() {
    return image.countFar(DoubtfulPixels.distance(cost));
  }

  @Override
  public double energy() {
    return image.energy();
  }

  @Override
  public void descend(int steps, Progress progress) {
    image.startDescent();
    new Refinement(tile, edges, workers, steps).onParabolas(cost, image::descend, progress);
  }

  @Override
  public double descendAndBound(int steps, Progress progress) {
    descend(steps, progress);
    return image.descentBound();
  }

  @Override
  public Statistics improve(Statistics statistics, int steps, Progress progress) {
    image.mark();
    descend(steps, progress);
    double reached = image.energy();
    if (reached <= statistics.energy()) {
      return statistics.withEnergy(reached);
    }
    image.revert();
    return statistics;
  }

  @Override
  public Statistics relax(
      LabelSpace labels, int intervals, SolverSettings settings, Progress progress) {
    int k = Math.min(intervals, labels.intervals());
    Pieces pieces = Lifting.pieces(tile.energy(), settings.relaxation());
    ResidentImage.Lifted lifted = image.lift(labels, pieces, k);
    try (LiftedIteration iteration = lifted.iteration()) {
      LiftedStepper stepper = new LiftedStepper(pieces, k, edges.load(), lifted, iteration);
      Convergence outcome =
          RelaxedPass.converge(
              tile, iteration, stepper, lifted.roundingError(), settings, progress);
      double bound =
          k < labels.intervals() ? Double.NaN : LowerBound.of(tile, labels, iteration, workers);
      lifted.round(pieces == Pieces.CHORD ? Rounding.THRESHOLD : Rounding.MEDIAN);
      double least = image.energy();
      if (RelaxedPass.triesSum(settings, k)) {
        image.mark();
        lifted.round(Rounding.SUM);
        double summed = image.energy();
        if (summed < least) {
          return outcome.statistics(summed, bound, backend);
        }
        image.revert();
      }
      return outcome.statistics(least, bound, backend);
    }
  }
}
