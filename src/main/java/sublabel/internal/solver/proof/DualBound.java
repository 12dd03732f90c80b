package sublabel.internal.solver.proof;

import java.util.Arrays;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Norms;
import sublabel.model.TotalVariation;

/**
 * Turns any dual q into a lower bound on a tile's energy, on the true cost and in double precision.
 * It trusts nothing of the iteration: q is first scaled back into the feasible set.
 *
 * <p>Let q(x, t) be the q of the interval that holds t, and a(x) its largest size over t along each
 * axis, relative to the edge's weight w. If a is in the dual ball, then |w grad u| is at least the
 * sum over the axes of the integral of q from u(x) to the neighbour's u. Collected by pixel, those
 * integrals make the <i>tilt</i> of -div q up to u(x), so the energy is at least the sum over the
 * pixels of the least cost(t) + lambda tilt(t).
 */
final class DualBound {
  /** The weights are floats, so q gives way by this part. */
  private static final double WEIGHT_ERROR = 1e-6;

  /** A generous bound on the relative error of the arithmetic, in the sums too. */
  private static final double ARITHMETIC_ERROR = 1e-9;

  private final Tile tile;
  private final ChunkLayout layout;
  private final EdgeWeights edges;
  private final TotalVariation variation;
  private final ExactCost cost;
  private final ProofLabels labels;
  private final WorkerPool workers;

  /** What makes q feasible, by direction and chunk. */
  private final float[][][] factors;

  /** A float that is this far from a sample can count as on it, whatever is forbidden beside it. */
  private final double resolution;

  DualBound(Tile tile, EdgeWeights edges, ExactCost cost, ProofLabels labels, WorkerPool workers) {
    this.tile = tile;
    this.edges = edges;
    this.cost = cost;
    this.labels = labels;
    this.workers = workers;
    layout = tile.layout();
    variation = tile.energy().totalVariation();
    factors = layout.newFields(layout.directions());
    double largest = Math.max(-labels.label(0), labels.label(labels.intervals()));
    resolution = cost instanceof ExactSamples ? 2 * Math.ulp((float) largest) : 0;
  }

  /** Returns the sum of the pixels' least costs: the bound of q = 0. */
  static double ofZero(Tile tile, ExactCost cost, ProofLabels labels, WorkerPool workers) {
    double low = labels.label(0);
    double high = labels.label(labels.intervals());
    return workers.sum(
        tile.layout().chunks(),
        (chunk, worker) -> {
          double sum = 0;
          for (int pixel : pixelsWithData(tile, cost, chunk)) {
            sum += pixel < 0 ? 0 : roundedDown(cost.tiltedMinimum(pixel, low, high, 0));
          }
          return sum;
        });
  }

  /**
   * Returns the bound of a dual that is indexed by layer, direction and chunk; NaN if it has one.
   */
  double of(float[][][][] flux) {
    workers.forEach(layout.chunks(), (chunk, worker) -> findFactors(flux, chunk));
    return workers.sum(layout.chunks(), (chunk, worker) -> ofChunk(flux, chunk));
  }

  private void findFactors(float[][][][] flux, int chunk) {
    int directions = layout.directions();
    for (int d = 0; d < directions; d++) {
      float[] largest = factors[d][chunk];
      Arrays.fill(largest, 0);
      for (float[][][] layer : flux) {
        raise(layer[d][chunk], largest);
      }
    }
    boolean euclidean = Norms.isEuclidean(edges.norm());
    double[] weighting = new double[directions];
    for (int i = 0; i < layout.length(chunk); i++) {
      double squares = 0;
      for (int d = 0; d < directions; d++) {
        double weight = edges.weights(d, chunk)[i];
        weighting[d] = weight > 0 ? factors[d][chunk][i] / weight : 0;
        squares += weighting[d] * weighting[d];
      }
      for (int d = 0; d < directions; d++) {
        double size = euclidean ? Math.sqrt(squares) : weighting[d];
        float factor = (float) ((1 - WEIGHT_ERROR) / Math.max(1, size));
        boolean usable = edges.weights(d, chunk)[i] >= Float.MIN_NORMAL;
        factors[d][chunk][i] = usable && factor >= Float.MIN_NORMAL ? factor : 0;
      }
    }
  }

  private double ofChunk(float[][][][] flux, int chunk) {
    int[] pixels = pixelsWithData(tile, cost, chunk);
    int n = pixels.length;
    float[][] factorsBehind = new float[layout.directions()][];
    Arrays.setAll(
        factorsBehind, d -> layout.shifted(factors[d], chunk, -layout.stride(d), new float[n]));
    float[] scratch = new float[n];
    double[] divergence = new double[n];
    double[] tilt = new double[n];
    double[] least = new double[n];
    double[] steepest = new double[n];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int j = 0; j < flux.length; j++) {
      Arrays.fill(divergence, 0);
      for (int d = 0; d < factorsBehind.length; d++) {
        float[] here = flux[j][d][chunk];
        float[] factor = factors[d][chunk];
        float[] behind = layout.shifted(flux[j][d], chunk, -layout.stride(d), scratch);
        for (int i = 0; i < n; i++) {
          divergence[i] += (double) factor[i] * here[i] - (double) factorsBehind[d][i] * behind[i];
        }
      }
      double low = labels.label(j);
      double high = labels.label(j + 1);
      for (int i = 0; i < n; i++) {
        double slope = -variation.lambda() * divergence[i];
        double rise = slope * (high - low);
        double inside =
            pixels[i] < 0 ? Math.min(0, rise) : cost.tiltedMinimum(pixels[i], low, high, slope);
        least[i] = Math.min(least[i], tilt[i] + inside);
        tilt[i] += rise;
        steepest[i] = Math.max(steepest[i], Math.abs(slope));
      }
    }
    double reach = resolution + ARITHMETIC_ERROR * (labels.label(flux.length) - labels.label(0));
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += roundedDown(least[i]) - steepest[i] * reach;
    }
    return sum;
  }

  /** Returns the image's index of each pixel of a chunk, or -1 for one that costs nothing. */
  private static int[] pixelsWithData(Tile tile, ExactCost cost, int chunk) {
    TotalVariation variation = tile.energy().totalVariation();
    int[] pixels = new int[tile.layout().length(chunk)];
    tile.forEachRow(
        chunk,
        (firstPixel, offset) -> {
          for (int x = 0; x < tile.width(); x++) {
            int pixel = firstPixel + x;
            pixels[offset + x] = variation.includes(pixel) && cost.hasData(pixel) ? pixel : -1;
          }
        });
    return pixels;
  }

  private static double roundedDown(double term) {
    return term - ARITHMETIC_ERROR * Math.abs(term);
  }

  private static void raise(float[] q, float[] largest) {
    for (int i = 0; i < q.length; i++) {
      largest[i] = Math.max(largest[i], Math.abs(q[i]));
    }
  }
}
