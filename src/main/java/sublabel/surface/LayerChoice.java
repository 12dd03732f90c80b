package sublabel.surface;

import java.util.Arrays;
import sublabel.internal.filter.Plane;
import sublabel.internal.zstack.SplineCost;
import sublabel.model.Energy;
import sublabel.model.Grid;

/**
 * The solver's problem of which layer is the sheet, on blocks of 2 x 2 cells. The total variation
 * is strong, so smaller blocks would take several times the iterations for the same answer.
 */
final class LayerChoice {
  /** The cells along a block. */
  static final int BLOCK = 2;

  private final Layers layers;
  private final Plane[] costs;

  LayerChoice(Layers layers) {
    this.layers = layers;
    costs = Arrays.stream(layers.costs).map(cost -> cost.binned(BLOCK)).toArray(Plane[]::new);
  }

  /** Returns the energy, in which a block stands for its area, and its edge for its side. */
  Energy energy(SurfacePlan plan) {
    int side = BLOCK * plan.search.cells.side;
    return Energy.of(
        Grid.of(costs[0].width, costs[0].height),
        plan.labels,
        new SplineCost(costs, side * side),
        plan.variation);
  }

  /**
   * Gives each cell the cheapest of the layers of the four nearest blocks, which keeps tears sharp.
   */
  Plane ofCells(float[] blocks) {
    Plane map = layers.flatAt(0);
    for (int cell = 0; cell < map.values.length; cell++) {
      float least = Float.POSITIVE_INFINITY;
      for (int corner = 0; corner < 4; corner++) {
        int column = near(cell % map.width, corner % 2, costs[0].width);
        int row = near(cell / map.width, corner / 2, costs[0].height);
        float layer = blocks[row * costs[0].width + column];
        float cost = layers.costs[Math.round(layer)].values[cell];
        if (cost < least) {
          least = cost;
          map.values[cell] = layer;
        }
      }
    }
    return map;
  }

  /**
   * Returns a cell's own block (0) or the next on its side (1), along an axis of so many blocks.
   */
  private static int near(int cell, int which, int blocks) {
    return Math.max(0, Math.min(blocks - 1, (cell + which * (cell % BLOCK == 0 ? -1 : 1)) / BLOCK));
  }
}
