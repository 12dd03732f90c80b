package sublabel.surface;

import java.util.Arrays;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Rows;

/**
 * The evidence for a sheet in each layer parallel to the {@link Trend}: s / (s + 0.4) for a signal
 * s. It saturates, so that the layer wins which covers the most area, and not the brightest.
 */
final class Layers {
  private static final float HALF = 0.4f;

  /** The blur, in cells, that lets a net of junctions count as the area that it spans. */
  private static final double POOLING = 1;

  /** The advantage of the layer that a movie's other frames have chosen. */
  private static final float LOYALTY = 0.5f;

  final DepthProfiles signal;

  /** The height of layer 0 at each cell, in slices. */
  final Plane trend;

  /** Minus the evidence, for each layer and cell. */
  final Plane[] costs;

  final LayerProfile profile;

  Layers(DepthProfiles signal, Plane trend) {
    this.signal = signal;
    this.trend = trend;
    costs = new Plane[signal.slices];
    double[] means = new double[costs.length];
    for (int layer = 0; layer < costs.length; layer++) {
      Plane along = new Plane(signal.columns, signal.rows);
      for (int cell = 0; cell < along.values.length; cell++) {
        along.values[cell] = signal.at(cell, layer + trend.values[cell]);
      }
      Plane cost = Pooling.of(along, POOLING);
      for (int cell = 0; cell < cost.values.length; cell++) {
        cost.values[cell] /= -(cost.values[cell] + HALF);
      }
      costs[layer] = cost;
      means[layer] = -cost.mean();
    }
    profile = new LayerProfile(means, signal.width);
  }

  /** Returns the map that has one layer in every cell. */
  Plane flatAt(int layer) {
    Plane map = new Plane(signal.columns, signal.rows);
    Arrays.fill(map.values, layer);
    return map;
  }

  /** Lowers the costs around the layer that is the best of another frame. */
  void favour(LayerProfile other) {
    int favoured = profile.counterpart(other);
    for (int layer = 0; layer < costs.length; layer++) {
      double distance = (layer - favoured) / (LayerProfile.SAME_LAYER * signal.width);
      float factor = (float) (1 + LOYALTY * Math.exp(-Math.pow(distance, 4)));
      Rows.scale(costs[layer].values, factor, costs[layer].values);
    }
  }
}
