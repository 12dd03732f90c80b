package sublabel.internal.solver.lifted;

import java.util.Arrays;
import sublabel.internal.solver.Samples;
import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.Hulls;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.Pieces;
import sublabel.model.Energy;
import sublabel.model.LabelSpace;
import sublabel.model.SampledCost;

/**
 * Fills a lifted problem from a sampled cost. It holds the samples of one run of pixels at a time.
 */
final class HullBuilder implements Lifting.ChunkBuilder {
  /** About the most samples that a worker holds. */
  private static final int HELD_SAMPLES = 1 << 20;

  private final Tile tile;
  private final LiftedProblem problem;
  private final SampledCost cost;
  private final LabelSpace samples;

  /** Where label 0 is, and how far labels are apart, both counted in samples. */
  private final double origin;

  private final double stride;
  private final double scale;

  /**
   * A cost that no minimiser pays: more than the total variation can gain when a pixel crosses all
   * its intervals. Forbidden and huge costs are cut off there, which keeps the floats precise.
   */
  private final float ceiling;

  private final int[] firstSamples;
  private final float[][] run;

  /**
   * One pixel's samples and its costs at the labels, first as they are and then in the solver's
   * units.
   */
  private final float[] column;

  private final float[] atLabels;
  private final double[] places;
  private final int[][] offsets;
  private final float[][] vertices;

  HullBuilder(Tile tile, LiftedProblem problem) {
    this.tile = tile;
    this.problem = problem;
    Energy energy = tile.energy();
    cost = Samples.of(energy);
    samples = cost.samples();
    origin = samples.position(energy.labels().min());
    stride = energy.labels().spacing() / samples.spacing();
    scale = 1 / Lifting.unit(energy);
    int k = problem.intervals();
    ceiling =
        4 * Math.max(1, problem.edges().largest()) * (float) (problem.layout().directions() * k);
    boolean aligned = isWhole(origin) && isWhole(stride);
    int count =
        (int)
            Math.min(
                samples.labels(), aligned ? Math.round(k * stride) + 1 : (long) (k * stride) + 3);
    firstSamples = new int[Math.max(1, Math.min(tile.width(), HELD_SAMPLES / count))];
    run = new float[count][firstSamples.length];
    column = new float[count];
    atLabels = new float[k + 1];
    places = new double[k + 1];
    int hulls = problem.pieces() == Pieces.HULL ? k : 0;
    offsets = new int[hulls][problem.layout().capacity() + 1];
    vertices = new float[hulls][0];
  }

  /** Returns the most vertices that one hull of an energy can have. */
  static int mostVertices(Energy energy) {
    double stride = energy.labels().spacing() / Samples.of(energy).samples().spacing();
    return (int) Math.ceil(stride - Samples.SNAP) + (isWhole(stride) ? 1 : 2);
  }

  /** Returns about the most floats that a builder holds: its samples, and the hulls of a chunk. */
  static long scratchFloats(Energy energy, int intervals, ChunkLayout layout) {
    long vertices = (long) intervals * mostVertices(energy);
    return Math.min(HELD_SAMPLES, vertices * layout.grid().width())
        + 2 * vertices * layout.capacity();
  }

  @Override
  public double build(int chunk) {
    int length = problem.layout().length(chunk);
    for (int offset = 0; offset < length; offset += tile.width()) {
      for (int x = 0; x < tile.width(); x += firstSamples.length) {
        buildRun(
            chunk,
            offset + x,
            tile.firstPixel(chunk, offset) + x,
            Math.min(firstSamples.length, tile.width() - x));
      }
    }
    for (int j = 0; j < offsets.length; j++) {
      problem.setHulls(
          j,
          chunk,
          new Hulls(
              Arrays.copyOf(offsets[j], length + 1),
              Arrays.copyOf(vertices[j], offsets[j][length])));
    }
    return 0x1p-21 * length * problem.intervals();
  }

  private void buildRun(int chunk, int offset, int firstPixel, int count) {
    for (int x = 0; x < count; x++) {
      int lowest = (int) (origin + first(chunk, offset + x) * stride + Samples.SNAP);
      firstSamples[x] = Math.max(0, Math.min(samples.labels() - run.length, lowest));
    }
    cost.sampleRun(firstPixel, count, firstSamples, run);
    for (int x = 0; x < count; x++) {
      int i = offset + x;
      read(x, tile.energy().totalVariation().includes(firstPixel + x));
      locateLabels(first(chunk, i), firstSamples[x]);
      problem.start(chunk)[i] = normalise();
      for (int n = 0; n < atLabels.length; n++) {
        problem.costs(n, chunk)[i] = atLabels[n];
      }
      for (int j = 0; j < offsets.length; j++) {
        problem.sags(j, chunk)[i] = wrap(j, i);
      }
    }
  }

  private int first(int chunk, int i) {
    return problem.banded() ? problem.first(chunk)[i] : 0;
  }

  /** Copies a pixel's samples, with every forbidden one as positive infinity. */
  private void read(int x, boolean included) {
    for (int s = 0; s < column.length; s++) {
      float sample = included ? run[s][x] : 0;
      column[s] = Float.isFinite(sample) ? sample : Float.POSITIVE_INFINITY;
    }
  }

  private void locateLabels(int first, int firstSample) {
    for (int n = 0; n < places.length; n++) {
      double place = origin + (first + n) * stride - firstSample;
      int below = Math.min(column.length - 1, (int) (place + Samples.SNAP));
      double past = place - below;
      boolean between = past > Samples.SNAP && below + 1 < column.length;
      places[n] = between ? place : below;
      atLabels[n] =
          between ? (float) ((1 - past) * column[below] + past * column[below + 1]) : column[below];
    }
  }

  /** Brings the pixel's costs to the solver's units, and returns its cheapest position. */
  private float normalise() {
    float least = Float.POSITIVE_INFINITY;
    double place = 0.5 * (places[0] + places[places.length - 1]);
    for (int n = 0; n < atLabels.length; n++) {
      if (atLabels[n] < least) {
        least = atLabels[n];
        place = places[n];
      }
    }
    int from = (int) places[0] + 1;
    int to = offsets.length == 0 ? from : (int) Math.ceil(places[places.length - 1]);
    for (int s = from; s < to; s++) {
      if (column[s] < least) {
        least = column[s];
        place = s;
      }
    }
    rescale(atLabels, 0, atLabels.length, least);
    rescale(column, from, to, least);
    return (float) Math.min(problem.intervals(), (place - places[0]) / stride);
  }

  private void rescale(float[] costs, int from, int to, double least) {
    for (int s = from; s < to; s++) {
      // Where all is forbidden this is NaN, and the pixel has no data.
      double excess = (costs[s] - least) * scale;
      costs[s] = excess < ceiling ? (float) excess : Double.isNaN(excess) ? 0 : ceiling;
    }
  }

  /** Appends the lower convex hull of one interval, by the monotone chain, and returns its sag. */
  private float wrap(int j, int i) {
    int from = (int) places[j] + 1;
    int to = (int) Math.ceil(places[j + 1]);
    int start = offsets[j][i];
    int room = start + 2 * (to - from + 3);
    if (vertices[j].length < room) {
      vertices[j] = Arrays.copyOf(vertices[j], 2 * room);
    }
    float[] hull = vertices[j];
    float low = atLabels[j];
    float rise = atLabels[j + 1] - low;
    double perSample = 1 / (places[j + 1] - places[j]);
    float sag = 0;
    int end = push(hull, start, start, 0, low);
    for (int s = from; s < to; s++) {
      float t = (float) ((s - places[j]) * perSample);
      float under = low + t * rise - column[s];
      if (under > 0 && t < 1) {
        sag = under > sag ? under : sag;
        end = push(hull, start, end, t, column[s]);
      }
    }
    offsets[j][i + 1] = sag > 0 ? push(hull, start, end, 1, atLabels[j + 1]) : start;
    return sag;
  }

  private static int push(float[] hull, int start, int end, float t, float cost) {
    int at = end;
    while (at - start >= 4
        && (hull[at - 1] - hull[at - 3]) * (t - hull[at - 2])
            >= (cost - hull[at - 1]) * (hull[at - 2] - hull[at - 4])) {
      at -= 2;
    }
    hull[at] = t;
    hull[at + 1] = cost;
    return at + 2;
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) < 1e-12 * (1 + Math.abs(value));
  }
}
