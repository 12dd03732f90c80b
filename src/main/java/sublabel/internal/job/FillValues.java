package sublabel.internal.job;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Source;
import sublabel.internal.image.ImgPlanes;
import sublabel.internal.options.NoDataChoice;
import sublabel.internal.runtime.Findings;

/**
 * An image whose fill values are read as NaN, which every job leaves out. They are the value that
 * the user or the image declares, and the extreme floats, which no instrument measures.
 */
final class FillValues implements Source {
  /** Programs write the greatest float with 7 digits or fewer, so it is not met exactly. */
  private static final float EXTREME = 3.4e38f;

  private static final String SEEN = "fill value";

  /** The image with its fill values. */
  final Hyperstack stored;

  private final OptionalDouble declared;
  private final float declaredFloat;
  private final boolean declaresNan;
  private final boolean active;

  /** The fill value that was read last, or null. */
  private volatile @Nullable Float seen;

  FillValues(Hyperstack stored, Optional<NoDataChoice> choice) {
    this.stored = stored;
    declared = choice.isPresent() ? choice.get().value() : stored.noData();
    declaredFloat = (float) declared.orElse(Double.NaN);
    declaresNan = declared.isPresent() && Float.isNaN(declaredFloat);
    boolean floats = !ImgPlanes.holdsIntegers(stored.image().getType());
    active = declared.isPresent() || (floats && !choice.isPresent());
  }

  /** Returns the image as a job sees it. */
  Hyperstack data() {
    return stored.readThrough(active ? this : stored);
  }

  /** Returns whether the image can have fill values at all. */
  boolean isActive() {
    return active;
  }

  /** Returns the declared value, or else an extreme float if one has been read. */
  OptionalDouble value() {
    Float extreme = seen;
    return declared.isPresent() || extreme == null ? declared : OptionalDouble.of(extreme);
  }

  /** Returns what has been read, for a run whose blocks are resumed or solved elsewhere. */
  Findings findings() {
    Float extreme = seen;
    return declared.isPresent() || extreme == null
        ? Findings.NONE
        : Findings.NONE.raise(SEEN, extreme);
  }

  /** Takes over the {@link #findings} of all blocks. */
  void note(Findings findings) {
    if (findings.max(SEEN) != 0) {
      seen = (float) findings.max(SEEN);
    }
  }

  boolean isFill(float value) {
    return value == declaredFloat
        || (Float.isNaN(value) ? declaresNan : Math.abs(value) >= EXTREME && Float.isFinite(value));
  }

  @Override
  public int length(Axis axis) {
    return stored.length(axis);
  }

  @Override
  public void read(Region region, float[] target, int offset) {
    stored.read(region, target, offset);
    float found = Float.NaN;
    for (int i = offset, end = offset + region.size(); i < end; i++) {
      float value = target[i];
      if (value == declaredFloat || (Math.abs(value) >= EXTREME && Float.isFinite(value))) {
        found = value;
        target[i] = Float.NaN;
      }
    }
    if (!Float.isNaN(found)) {
      seen = found;
    }
  }
}
