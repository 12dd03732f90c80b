package sublabel.internal.solver;

import java.util.Arrays;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.model.Energy;

/** The weights of the total variation within a tile. */
final class TileWeights implements EdgeWeights.Source {
  private final Tile tile;
  private final Energy energy;
  private final ChunkLayout layout;

  TileWeights(Tile tile) {
    this.tile = tile;
    energy = tile.energy();
    layout = tile.layout();
  }

  @Override
  public void fill(int direction, int chunk, float[] weights) {
    int axis = layout.axis(direction);
    int width = tile.width();
    for (int offset = 0; offset < weights.length; offset += width) {
      energy
          .totalVariation()
          .weights(energy.grid(), axis, tile.firstPixel(chunk, offset), width, weights, offset);
      if (axis == 0) {
        weights[offset + width - 1] = 0;
      } else if (isLast(layout.start(chunk) + offset, axis)) {
        Arrays.fill(weights, offset, offset + width, 0);
      }
    }
  }

  @Override
  public boolean isEven() {
    return !energy.totalVariation().varies();
  }

  /** Even weights differ only at a border. */
  @Override
  public boolean repeats(int chunk) {
    if (energy.totalVariation().varies()) {
      return false;
    }
    int end = layout.start(chunk) + layout.length(chunk);
    for (int pixel = layout.start(chunk - 1); pixel < end; pixel += tile.width()) {
      for (int d = 0; d < layout.directions(); d++) {
        if (layout.axis(d) > 0 && isLast(pixel, layout.axis(d))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isLast(int pixel, int axis) {
    return layout.grid().coordinate(pixel, axis) == layout.grid().length(axis) - 1;
  }
}
