package sublabel.internal.solver.lifted;

import sublabel.internal.solver.Tile;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.cpu.Descent;
import sublabel.model.LabelSpace;
import sublabel.model.SampledCost;

/**
 * The proximal map of a sampled cost near a field: at each pixel, of the two segments that meet at
 * the nearest sample. Only those two slopes are held, and fetched again when a pixel has moved on.
 */
final class SampleSlopes implements Descent.Proximal {
  /** The slope toward a forbidden sample, which nothing climbs. */
  private static final float WALL = 1e20f;

  private final Tile tile;
  private final SampledCost cost;
  private final LabelSpace samples;
  private final double scale;
  private final float[][] centres;
  private final float[][] leftSlopes;
  private final float[][] rightSlopes;

  SampleSlopes(Tile tile, SampledCost cost) {
    this.tile = tile;
    this.cost = cost;
    samples = cost.samples();
    scale = 1 / (Refinement.lambda(tile.energy()) * samples.spacing());
    ChunkLayout layout = tile.layout();
    centres = layout.newField();
    leftSlopes = layout.newField();
    rightSlopes = layout.newField();
  }

  /** Fetches the slopes around all values of a chunk. */
  void load(int chunk, float[] values) {
    int width = tile.width();
    int[] firstSamples = new int[width];
    float[][] costs = new float[Math.min(3, samples.labels())][width];
    tile.forEachRow(
        chunk,
        (firstPixel, offset) -> {
          for (int x = 0; x < width; x++) {
            firstSamples[x] =
                Math.max(
                    0, Math.min(samples.labels() - costs.length, nearest(values[offset + x]) - 1));
          }
          cost.sampleRun(firstPixel, width, firstSamples, costs);
          for (int x = 0; x < width; x++) {
            int centre = nearest(values[offset + x]);
            int at = centre - firstSamples[x];
            set(
                chunk,
                offset + x,
                centre,
                at > 0 ? costs[at - 1][x] : Float.NaN,
                costs[at][x],
                at + 1 < costs.length ? costs[at + 1][x] : Float.NaN);
          }
        });
  }

  /** Fetches the slopes again where a value is well on its way to the next sample. */
  void follow(int chunk, float[] values) {
    float far = (float) (0.75 * samples.spacing());
    float[] centre = centres[chunk];
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i] - centre[i]) > far) {
        int x = i % tile.width();
        int pixel = tile.firstPixel(chunk, i - x) + x;
        int at = nearest(values[i]);
        set(
            chunk,
            i,
            at,
            at > 0 ? cost.sample(pixel, at - 1) : Float.NaN,
            cost.sample(pixel, at),
            at < samples.intervals() ? cost.sample(pixel, at + 1) : Float.NaN);
      }
    }
  }

  @Override
  public void apply(int chunk, float step, float[] values) {
    shrink(step, centres[chunk], leftSlopes[chunk], rightSlopes[chunk], values);
    confine((float) samples.spacing(), centres[chunk], values);
  }

  private int nearest(float value) {
    return Math.max(0, Math.min(samples.intervals(), (int) (samples.position(value) + 0.5)));
  }

  /** A forbidden centre means that the pixel allows nothing, and so has no data. */
  private void set(int chunk, int i, int centre, double left, double here, double right) {
    boolean hasData = Double.isFinite(here);
    centres[chunk][i] = (float) samples.value(centre);
    leftSlopes[chunk][i] = hasData ? -ascent(left - here) : 0;
    rightSlopes[chunk][i] = hasData ? ascent(right - here) : 0;
  }

  private float ascent(double rise) {
    double slope = rise * scale;
    return !Double.isFinite(rise) || slope > WALL ? WALL : slope < -WALL ? -WALL : (float) slope;
  }

  /** Replaces z by its soft-thresholded offset from the centre. */
  private static void shrink(
      float step, float[] centres, float[] left, float[] right, float[] values) {
    for (int i = 0; i < centres.length; i++) {
      float offset = values[i] - centres[i];
      float up = offset - step * right[i];
      float down = offset - step * left[i];
      values[i] = 0.5f * ((up + Math.abs(up)) + (down - Math.abs(down)));
    }
  }

  private static void confine(float reach, float[] centres, float[] values) {
    for (int i = 0; i < centres.length; i++) {
      values[i] = centres[i] + Math.max(-reach, Math.min(reach, values[i]));
    }
  }
}
