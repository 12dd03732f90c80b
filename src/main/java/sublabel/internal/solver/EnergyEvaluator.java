package sublabel.internal.solver;

import java.util.Arrays;
import sublabel.internal.runtime.Box;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Norms;
import sublabel.model.DataTerm;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.SampledCost;
import sublabel.model.TotalVariation;

/**
 * Computes true energies, in double precision. A pixel that allows no value at all costs nothing.
 */
public final class EnergyEvaluator {
  /** The bytes that a thread takes for each pixel of a row. */
  public static final int SCRATCH_BYTES = 3 * Float.BYTES + Double.BYTES;

  private final Energy energy;
  private final DataTerm term;
  private final SampledCost samples;
  private final TotalVariation variation;
  private final WorkerPool workers;

  public EnergyEvaluator(Energy energy, WorkerPool workers) {
    this.energy = energy;
    this.workers = workers;
    term = energy.dataTerm();
    samples = Samples.of(energy);
    variation = energy.totalVariation();
  }

  /** Returns the energy of a whole image. */
  public double of(float[] image) {
    return of(image, Box.of(energy.grid().lengths()));
  }

  /** Returns the share of a box: its pixels' costs, and their differences to the next pixels. */
  public double of(float[] image, Box box) {
    Grid grid = energy.grid();
    Grid part = box.grid();
    int width = part.width();
    float[][][] scratch = new float[workers.threads()][3][width];
    double[][] lengths = new double[workers.threads()][width];
    return workers.sum(
        part.rows(),
        (row, worker) -> {
          int first = 0;
          for (int axis = 0; axis < grid.axes(); axis++) {
            first += (box.start(axis) + part.coordinate(row * width, axis)) * grid.stride(axis);
          }
          float[] here = scratch[worker][0];
          float[] ahead = scratch[worker][1];
          float[] weights = scratch[worker][2];
          System.arraycopy(image, first, here, 0, width);
          for (int axis = 0; axis < grid.axes(); axis++) {
            int next = Math.min(grid.size(), first + grid.stride(axis));
            System.arraycopy(image, next, ahead, 0, Math.min(width, grid.size() - next));
            variation.weights(grid, axis, first, width, weights, 0);
            addDifferences(here, ahead, weights, lengths[worker]);
          }
          return dataCost(first, here, 0, width) + drainLengths(lengths[worker], width);
        });
  }

  /** Returns the energy of a field, within its tile. */
  public double of(Tile tile, EdgeWeights edges, float[][] field) {
    ChunkLayout layout = tile.layout();
    float[][] scratch = new float[workers.threads()][layout.capacity()];
    double[][] lengths = new double[workers.threads()][layout.capacity()];
    return workers.sum(
        layout.chunks(),
        (chunk, worker) -> {
          float[] here = field[chunk];
          for (int d = 0; d < layout.directions(); d++) {
            float[] ahead = layout.ahead(field, chunk, d, scratch[worker]);
            addDifferences(here, ahead, edges.weights(d, chunk), lengths[worker]);
          }
          double sum = drainLengths(lengths[worker], here.length);
          for (int offset = 0; offset < here.length; offset += tile.width()) {
            sum += dataCost(tile.firstPixel(chunk, offset), here, offset, tile.width());
          }
          return sum;
        });
  }

  /**
   * Moves each forbidden value of a field to the nearest allowed one, and returns the field's
   * energy.
   */
  public double repairAndEvaluate(Tile tile, EdgeWeights edges, float[][] field) {
    double reached = of(tile, edges, field);
    if (Double.isFinite(reached)) {
      return reached;
    }
    repair(tile, field);
    return of(tile, edges, field);
  }

  private void repair(Tile tile, float[][] field) {
    workers.forEach(
        field.length,
        (chunk, worker) ->
            tile.forEachRow(
                chunk,
                (firstPixel, offset) -> {
                  float[] values = field[chunk];
                  for (int i = 0; i < tile.width(); i++) {
                    if (!Double.isFinite(term.cost(firstPixel + i, values[offset + i]))) {
                      double allowed =
                          Samples.nearestAllowed(
                              samples, energy.labels(), firstPixel + i, values[offset + i]);
                      values[offset + i] =
                          Double.isNaN(allowed) ? values[offset + i] : (float) allowed;
                    }
                  }
                }));
  }

  private double dataCost(int firstPixel, float[] values, int offset, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      int pixel = firstPixel + i;
      if (variation.includes(pixel)) {
        double cost = term.cost(pixel, values[offset + i]);
        sum += Double.isFinite(cost) ? cost : forbiddenCost(pixel);
      }
    }
    return sum;
  }

  private double forbiddenCost(int pixel) {
    return Double.isNaN(
            Samples.nearestAllowed(samples, energy.labels(), pixel, energy.labels().min()))
        ? 0
        : Double.POSITIVE_INFINITY;
  }

  private void addDifferences(float[] here, float[] ahead, float[] weights, double[] lengths) {
    boolean squared = Norms.isEuclidean(variation.norm());
    for (int i = 0; i < here.length; i++) {
      // A masked pixel may hold NaN.
      double difference = weights[i] == 0 ? 0 : weights[i] * ((double) ahead[i] - here[i]);
      lengths[i] += squared ? difference * difference : Math.abs(difference);
    }
  }

  private double drainLengths(double[] lengths, int count) {
    boolean squared = Norms.isEuclidean(variation.norm());
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += squared ? Math.sqrt(lengths[i]) : lengths[i];
    }
    Arrays.fill(lengths, 0);
    return variation.lambda() * sum;
  }
}
