package sublabel.internal.blocks;

/**
 * Takes a result as it is made, in any order. What was written can be read back, and written again.
 */
public interface Sink extends Source {
  /**
   * Writes a region from {@code offset} on. Integer types get the nearest value that they can hold.
   */
  void write(Region region, float[] values, int offset);
}
