package sublabel.internal.alignment;

import java.util.BitSet;
import sublabel.internal.filter.Plane;
import sublabel.internal.zstack.SliceReader;
import sublabel.solver.Progress;

/** The slices of one frame, with what was found of them: margins, motions and corrupt ones. */
public final class AlignedStack {
  public final SliceReader reader;
  public final int width;
  public final int height;

  /** The slice in whose geometry the results are. */
  public final int reference;

  /** The motion from the reference to each slice, in pixels. */
  public final Motion[] motions;

  /** The slices that are passed over. */
  public final BitSet corrupt;

  private final BlackMargins[] margins;

  /**
   * Compares the slices of a frame, each of which was added to the thumbnails.
   *
   * @param align whether they may have moved
   */
  public AlignedStack(SliceReader reader, Thumbnails thumbnails, boolean align, Progress progress) {
    this.reader = reader;
    margins = thumbnails.margins;
    width = reader.stack.width();
    height = reader.stack.height();
    SliceMatch match = align ? new SliceMatch(reader.stack.relativeSpacing()[1]) : null;
    Alignment alignment = new Alignment(thumbnails, match, reader.workers, progress);
    reference = alignment.reference();
    motions = alignment.motions(width, height);
    corrupt = alignment.corrupt;
  }

  public int slices() {
    return motions.length;
  }

  /** Returns the slices that are not corrupt. */
  public BitSet sound() {
    BitSet sound = (BitSet) corrupt.clone();
    sound.flip(0, slices());
    return sound;
  }

  /** Returns the furthest that the alignment moves a pixel. */
  public double displacement() {
    return Alignment.reach(motions, width, height);
  }

  /** Returns how the brightness of these thumbnails of the frame differs. */
  public ExposureFit exposure(Thumbnails thumbnails) {
    return new ExposureFit(thumbnails, motions, corrupt);
  }

  /** Returns whether a slice has a pixel where the reference has (x, y). */
  public boolean covers(int slice, int x, int y) {
    return Resampler.nearestIndex(motions[slice], x, y, width, height) >= 0;
  }

  /** Reads a slice where it was taken, with its gain, and with NaN in its margins. */
  public void read(int channel, int slice, Gains gains, Plane target) {
    reader.read(channel, slice, target);
    eraseMargins(slice, target);
    gains.apply(slice, target.values);
  }

  /** Writes NaN into a slice's black margins. */
  public void eraseMargins(int slice, Plane plane) {
    margins[slice].erase(plane);
  }

  /** Gives pixels that lie in the margin of every slice the reference's own values back. */
  public void restoreMargins(int channel, Plane fused) {
    if (!margins[reference].isEmpty()) {
      Plane original = reader.borrowPlane();
      reader.read(channel, reference, original);
      for (int i = 0; i < fused.values.length; i++) {
        fused.values[i] = Float.isNaN(fused.values[i]) ? original.values[i] : fused.values[i];
      }
      reader.giveBack(original);
    }
  }
}
