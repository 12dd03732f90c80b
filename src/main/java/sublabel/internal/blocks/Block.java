package sublabel.internal.blocks;

import java.util.Optional;
import sublabel.internal.runtime.Box;
import sublabel.model.Grid;

/**
 * The part of a hyperstack that a job holds at one time: a plane, a volume or a tile. It is read
 * with its margins and written without them. Its values run along X, Y, Z, T and then C. Immutable.
 */
public final class Block {
  private final int index;
  private final Box image;
  private final Box core;
  private final Box padded;

  Block(int index, Box image, Box core, Box padded) {
    this.index = index;
    this.image = image;
    this.core = core;
    this.padded = padded;
  }

  /** Returns its number in its walk. */
  public int index() {
    return index;
  }

  /** Returns its first position along an axis, with the margin. */
  public int start(Axis axis) {
    return padded.start(axis.index);
  }

  /** Returns its length along an axis, with the margins. */
  public int length(Axis axis) {
    return padded.length(axis.index);
  }

  /** Returns its first channel. */
  public int channel() {
    return start(Axis.C);
  }

  /** Returns its first slice. */
  public int slice() {
    return start(Axis.Z);
  }

  /** Returns its first frame. */
  public int frame() {
    return start(Axis.T);
  }

  /**
   * Returns the grid of one of its channels and frames: X and Y, and Z if it has several slices.
   */
  public Grid grid() {
    return length(Axis.Z) > 1
        ? Grid.of(length(Axis.X), length(Axis.Y), length(Axis.Z))
        : Grid.of(length(Axis.X), length(Axis.Y));
  }

  /** Returns the block without its margins. */
  public Block core() {
    return new Block(index, image, core, core);
  }

  /** Returns where its core lies in its {@link #grid}. */
  public Box coreInGrid() {
    Box box = Box.of(grid().lengths());
    Axis[] axes = {Axis.X, Axis.Y, Axis.Z};
    for (int i = 0; i < box.axes(); i++) {
      box = box.with(i, core.start(axes[i].index) - start(axes[i]), core.length(axes[i].index));
    }
    return box;
  }

  /** Returns a copy with another extent along one axis, and no margin there. */
  public Block at(Axis axis, int start, int length) {
    return new Block(
        index, image, core.with(axis.index, start, length), padded.with(axis.index, start, length));
  }

  /** Returns a copy at a single position along one axis. */
  public Block at(Axis axis, int position) {
    return at(axis, position, 1);
  }

  /** Returns the block that lies so many slices or frames on, if the image has it. */
  public Optional<Block> neighbour(Axis axis, int distance) {
    int along = axis.index;
    int start = core.start(along) + distance;
    return start < 0 || core.end(along) + distance > image.end(along)
        ? Optional.empty()
        : Optional.of(at(axis, start, core.length(along)));
  }

  /** Returns the walk over its planes, which stay joined along the given axes. */
  public Walk planes(Axis... joined) {
    return Walk.over(image, padded, joined);
  }

  /** Returns a copy of its values. */
  public float[] read(Source source) {
    float[] values = new float[padded.grid().size()];
    read(source, values);
    return values;
  }

  /**
   * Copies its values. A source's only channel, slice or frame serves for all, as a mask's does.
   */
  public void read(Source source, float[] target) {
    forEachPlane(
        (channel, slice, frame, offset) ->
            source.read(
                region(
                    channel % source.length(Axis.C),
                    slice % source.length(Axis.Z),
                    frame % source.length(Axis.T)),
                target,
                offset));
  }

  /** Writes values that are laid out as {@link #read} gives them, but not their margins. */
  public void write(float[] values, Sink sink) {
    Block own = core();
    float[] cropped = crop(values);
    // Blocks that are solved side by side may share a sink's words, as RGB channels do.
    synchronized (sink) {
      own.forEachPlane(
          (channel, slice, frame, offset) ->
              sink.write(own.region(channel, slice, frame), cropped, offset));
    }
  }

  /** Returns such values without their margins; the same array if there are none. */
  public float[] crop(float[] values) {
    int size = core.grid().size();
    if (size == padded.grid().size()) {
      return values;
    }
    Block own = core();
    float[] cropped = new float[size];
    int width = own.length(Axis.X);
    int corner =
        (own.start(Axis.Y) - start(Axis.Y)) * length(Axis.X) + own.start(Axis.X) - start(Axis.X);
    own.forEachPlane(
        (channel, slice, frame, offset) -> {
          int from = offset(channel, slice, frame) + corner;
          for (int row = 0; row < own.length(Axis.Y); row++) {
            System.arraycopy(
                values, from + row * length(Axis.X), cropped, offset + row * width, width);
          }
        });
    return cropped;
  }

  private void forEachPlane(PlaneVisitor visitor) {
    for (int frame = frame(); frame < frame() + length(Axis.T); frame++) {
      for (int slice = slice(); slice < slice() + length(Axis.Z); slice++) {
        for (int channel = channel(); channel < channel() + length(Axis.C); channel++) {
          visitor.visit(channel, slice, frame, offset(channel, slice, frame));
        }
      }
    }
  }

  private int offset(int channel, int slice, int frame) {
    int volume = (channel - channel()) * length(Axis.T) + frame - frame();
    return (volume * length(Axis.Z) + slice - slice()) * length(Axis.Y) * length(Axis.X);
  }

  private Region region(int channel, int slice, int frame) {
    return new Region(
        channel, slice, frame, start(Axis.X), start(Axis.Y), length(Axis.X), length(Axis.Y));
  }

  private interface PlaneVisitor {
    void visit(int channel, int slice, int frame, int offset);
  }
}
