package sublabel.internal.blocks;

/**
 * Pixels that are read as they are needed, from memory or a file: in any order, and from several
 * threads.
 */
public interface Source {
  /** Returns the length along an axis. Red, green and blue count as three channels. */
  int length(Axis axis);

  /** Copies a region into {@code target} from {@code offset} on. */
  void read(Region region, float[] target, int offset);
}
