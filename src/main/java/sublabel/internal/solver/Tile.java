package sublabel.internal.solver;

import sublabel.internal.runtime.Box;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.model.LabelSpace;

/** A box of an energy's pixels that is solved as one problem; most often, all of them. */
public final class Tile {
  /** Receives a row of a chunk. */
  @FunctionalInterface
  public interface RowVisitor {
    /**
     * Visits {@code width()} pixels, from {@code firstPixel} in the image and {@code offset} in the
     * chunk.
     */
    void visit(int firstPixel, int offset);
  }

  private final Energy energy;
  private final ChunkLayout layout;
  private final Box box;
  private final int[] rowStarts;

  /** Creates the tile of a box. */
  public Tile(Energy energy, Box box) {
    this(energy, box, new ChunkLayout(box.grid()));
  }

  /** Creates the tile of a box with a given layout of its grid. */
  public Tile(Energy energy, Box box, ChunkLayout layout) {
    this.energy = energy;
    this.box = box;
    this.layout = layout;
    Grid grid = box.grid();
    rowStarts = new int[grid.rows()];
    for (int row = 0; row < rowStarts.length; row++) {
      for (int axis = 0; axis < grid.axes(); axis++) {
        rowStarts[row] +=
            (box.start(axis) + grid.coordinate(row * grid.width(), axis))
                * energy.grid().stride(axis);
      }
    }
  }

  /** Returns the energy of the whole image. */
  public Energy energy() {
    return energy;
  }

  /** Returns the same pixels of an energy that differs in its labels. */
  public Tile withLabels(LabelSpace labels) {
    Energy other = Energy.of(energy.grid(), labels, energy.dataTerm(), energy.totalVariation());
    return new Tile(other, box, layout);
  }

  /** Returns the chunks of the tile. */
  public ChunkLayout layout() {
    return layout;
  }

  /** Returns the length of the tile's rows. */
  public int width() {
    return layout.grid().width();
  }

  /** Returns the image's index of the first pixel of the row at an offset in a chunk. */
  public int firstPixel(int chunk, int offset) {
    return rowStarts[(layout.start(chunk) + offset) / width()];
  }

  /** Visits the rows of a chunk in order. */
  public void forEachRow(int chunk, RowVisitor visitor) {
    for (int offset = 0; offset < layout.length(chunk); offset += width()) {
      visitor.visit(firstPixel(chunk, offset), offset);
    }
  }

  /** Returns a borrowed field with the tile's part of an image. */
  public float[][] read(float[] image) {
    float[][] field = layout.borrowFields(1)[0];
    for (int chunk = 0; chunk < field.length; chunk++) {
      float[] values = field[chunk];
      forEachRow(
          chunk,
          (firstPixel, offset) -> System.arraycopy(image, firstPixel, values, offset, width()));
    }
    return field;
  }

  /** Copies a field into an image, but only within the tile's core. */
  public void write(float[][] field, Box core, float[] image) {
    int skipped = core.start(0) - box.start(0);
    for (int chunk = 0; chunk < field.length; chunk++) {
      float[] values = field[chunk];
      forEachRow(
          chunk,
          (firstPixel, offset) -> {
            boolean inside = true;
            for (int axis = 1; axis < core.axes(); axis++) {
              int coordinate = energy.grid().coordinate(firstPixel, axis);
              inside &= coordinate >= core.start(axis) && coordinate < core.end(axis);
            }
            if (inside) {
              System.arraycopy(
                  values, offset + skipped, image, firstPixel + skipped, core.length(0));
            }
          });
    }
  }

  /** Returns the weights of the total variation, with nothing across the tile's border. */
  public EdgeWeights edges() {
    return new EdgeWeights(layout, energy.totalVariation().norm(), new TileWeights(this));
  }
}
