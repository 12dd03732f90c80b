package sublabel.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import sublabel.internal.runtime.Box;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;
import sublabel.model.Norm;
import sublabel.model.TotalVariation;

class TileWeightsTest {
  @Test
  void aChunkThatIsSaidToRepeatHasTheWeightsThatFillingGives() {
    Random random = new Random(1);
    int skipped = 0;
    for (int trial = 0; trial < 200; trial++) {
      int[] whole = {1 + random.nextInt(300), 1 + random.nextInt(60), 1 + random.nextInt(5)};
      int[] origin = new int[3];
      int[] lengths = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        origin[axis] = random.nextInt(1 + whole[axis] / 4);
        lengths[axis] = whole[axis] - origin[axis] - random.nextInt(1 + whole[axis] / 4);
      }
      TotalVariation variation = TotalVariation.of(1, Norm.ISOTROPIC).withSpacing(1, 2, 3);
      Energy energy = Energy.of(Grid.of(whole), LabelSpace.of(0, 1, 2), (x, u) -> u, variation);
      Tile tile = new Tile(energy, new Box(origin, lengths));
      ChunkLayout layout = tile.layout();
      TileWeights source = new TileWeights(tile);
      EdgeWeights edges = tile.edges();
      for (int chunk = 1; chunk < layout.chunks(); chunk++) {
        skipped += source.repeats(chunk) ? 1 : 0;
        for (int d = 0; d < layout.directions(); d++) {
          float[] filled = new float[layout.length(chunk)];
          source.fill(d, chunk, filled);
          assertArrayEquals(filled, edges.weights(d, chunk), "trial " + trial);
        }
      }
    }
    assertTrue(skipped > 100, "Only " + skipped + " chunks repeated.");
  }
}
