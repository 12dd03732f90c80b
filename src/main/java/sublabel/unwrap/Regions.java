package sublabel.unwrap;

import sublabel.model.Grid;

/** The connected parts of a set of pixels, numbered from 0 in the order of their first pixels. */
final class Regions {
  /** Hears of the pixels of a region, a stretch of a row at a time. */
  interface Visitor {
    void visit(int region, int start, int end);
  }

  private final Spans spans;
  private final int[] regionOfSpan;
  private final int count;

  Regions(Grid grid, boolean[] members) {
    spans = new Spans(grid, members);
    CycleForest forest = new CycleForest(spans.count());
    spans.joinRows(0, grid.rows(), forest);
    regionOfSpan = new int[spans.count()];
    int found = 0;
    for (int span = 0; span < regionOfSpan.length; span++) {
      int root = forest.root(span);
      regionOfSpan[span] = root == span ? found++ : regionOfSpan[root];
    }
    count = found;
  }

  int count() {
    return count;
  }

  void forEach(Visitor visitor) {
    for (int span = 0; span < regionOfSpan.length; span++) {
      visitor.visit(regionOfSpan[span], spans.start(span), spans.end(span));
    }
  }
}
