package sublabel.internal.solver.lifted;

import sublabel.internal.filter.MedianFilter;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.EnergyEvaluator;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.TileResult;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.TruncatedQuadratic;
import sublabel.solver.BackendChoice;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/** A workspace in the heap, on which the CPU works. */
final class HostWorkspace implements Workspace {
  private final Tile tile;
  private final EdgeWeights edges;
  private final TruncatedQuadratic cost;
  private final float[][] data;
  private final WorkerPool workers;
  private float[][] values;

  /** Starts at the field with the tile's data, which it never changes. */
  HostWorkspace(Tile tile, EdgeWeights edges, float[][] data, WorkerPool workers) {
    this.tile = tile;
    this.edges = edges;
    this.data = data;
    this.workers = workers;
    cost = (TruncatedQuadratic) tile.energy().dataTerm();
    values = data;
  }

  @Override
  public void startAtMedian() {
    ChunkLayout layout = tile.layout();
    Grid grid = layout.grid();
    float[] flat =
        MedianFilter.apply(
            layout.flatten(data), grid.width(), grid.axes() > 1 ? grid.length(1) : 1);
    values = layout.borrowFields(1)[0];
    for (int chunk = 0; chunk < values.length; chunk++) {
      System.arraycopy(flat, layout.start(chunk), values[chunk], 0, values[chunk].length);
    }
  }

  @Override
  public void startAtData() {
    values = tile.read(cost.data());
  }

  @Override
  public float[][] values() {
    return values;
  }

  @Override
  public void setValues(float[][] values) {
    this.values = values;
  }

  @Override
  public int countFar() {
    return DoubtfulPixels.countFar(cost, data, values);
  }

  @Override
  public double energy() {
    return new EnergyEvaluator(tile.energy(), workers).of(tile, edges, values);
  }

  @Override
  public void descend(int steps, Progress progress) {
    new Refinement(tile, edges, workers, steps).run(values, progress);
  }

  @Override
  public double descendAndBound(int steps, Progress progress) {
    return new Refinement(tile, edges, workers, steps).runAndBound(cost, values, progress);
  }

  @Override
  public Statistics improve(Statistics statistics, int steps, Progress progress) {
    Refinement refinement = new Refinement(tile, edges, workers, steps);
    return take(refinement.improve(new TileResult(values, statistics), progress));
  }

  @Override
  public Statistics relax(
      LabelSpace labels, int intervals, SolverSettings settings, Progress progress) {
    SolverSettings onCpu = settings.toBuilder().backend(BackendChoice.CPU).build();
    return take(
        new RelaxedPass(tile.withLabels(labels), edges, onCpu, intervals, workers)
            .run(values, progress));
  }

  private Statistics take(TileResult result) {
    values = result.values;
    return result.statistics;
  }
}
