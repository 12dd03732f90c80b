package sublabel.unwrap;

import static sublabel.unwrap.Angles.CYCLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sublabel.model.Grid;

/** Joins the pieces of two slabs' estimates as most of their pixels at the seam say. */
final class Seams {
  private final PhaseField field;
  private final Slabs slabs;
  private final float[] estimate;
  private final Spans spans;
  private final CycleForest forest;

  /** Finds the pieces of each slab. The estimate will be changed in place. */
  Seams(PhaseField field, Slabs slabs, float[] estimate) {
    this.field = field;
    this.slabs = slabs;
    this.estimate = estimate;
    Grid grid = field.grid;
    spans = new Spans(grid, field.valid);
    forest = new CycleForest(spans.count());
    for (int slab = 0; slab < slabs.count(); slab++) {
      spans.joinRows(
          slabs.start(slab) / grid.width(), slabs.start(slab + 1) / grid.width(), forest);
    }
  }

  /**
   * Joins a slab to the one before.
   *
   * @param overlap the slab's own estimate of the last layer before it
   */
  void stitch(int slab, float[] overlap) {
    int first = slabs.start(slab) - overlap.length;
    // The keys are two pieces, and the cycles by which the second would lie over the first.
    Map<List<Integer>, Double> votes = new LinkedHashMap<>();
    Spans.Contact vote =
        (span, later, start, end) -> {
          for (int pixel = start; pixel < end; pixel++) {
            int rise = (int) Angles.cycles(estimate[pixel] - overlap[pixel - first]);
            List<Integer> key =
                Arrays.asList(forest.root(span), forest.root(later), forest.cycles(span) + rise);
            votes.merge(key, (double) field.weight(pixel), Double::sum);
          }
        };
    int width = field.grid.width();
    int rows = overlap.length / width;
    for (int row = first / width; row < first / width + rows; row++) {
      spans.forEachContact(row, row + rows, vote);
    }
    List<Map.Entry<List<Integer>, Double>> ranking = new ArrayList<>(votes.entrySet());
    ranking.sort(Collections.reverseOrder(Map.Entry.comparingByValue()));
    for (Map.Entry<List<Integer>, Double> entry : ranking) {
      List<Integer> key = entry.getKey();
      forest.join(key.get(0), key.get(1), key.get(2));
    }
  }

  /** Shifts each piece by the cycles that the seams gave it. */
  void close() {
    for (int span = 0; span < spans.count(); span++) {
      double shift = CYCLE * forest.cycles(span);
      for (int pixel = spans.start(span), end = spans.end(span); pixel < end; pixel++) {
        estimate[pixel] = (float) (estimate[pixel] + shift);
      }
    }
  }
}
