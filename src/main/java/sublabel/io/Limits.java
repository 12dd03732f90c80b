package sublabel.io;

import sublabel.model.Grid;
import sublabel.model.InvalidInputException;
import sublabel.solver.Heap;

/** Refuses what a header claims before memory is taken for it. */
final class Limits {
  /** Neither deflate (1032) nor LZW (about 1400) packs more bytes into one. */
  static final int MAX_COMPRESSION = 2048;

  /** Less is taken without asking the heap, whose reserve holds it. */
  private static final int SMALL_BYTES = 1 << 20;

  /** Planes that are costly to decode stay in memory if they take at most this part of the heap. */
  private static final double KEPT_SHARE = 0.25;

  private Limits() {}

  static void requirePlane(long width, long height, long samples) {
    if (width < 1 || height < 1 || samples < 1) {
      throw Failures.damaged("its header claims an image with no pixels");
    }
    if ((double) width * height > Grid.MAX_PIXELS
        || (double) width * height * samples >= Integer.MAX_VALUE) {
      throw new InvalidInputException(
          "The header claims "
              + width
              + " x "
              + height
              + " pixels, over the limit of "
              + Math.min(Grid.MAX_PIXELS, Integer.MAX_VALUE / samples)
              + " a plane.");
    }
  }

  /** Refuses a stack of which ImageJ cannot count the planes. */
  static void requirePlanes(double planes) {
    if (planes >= Integer.MAX_VALUE) {
      throw Failures.damaged("its header claims more planes than a file can hold");
    }
  }

  /** Only a large array is weighed, since a run that reads it has filled the heap by its plan. */
  static void requireArray(double bytes) {
    if (bytes > Integer.MAX_VALUE - Byte.SIZE) {
      throw new InvalidInputException("A part of the file is over 2 GB, and cannot be read whole.");
    }
    if (bytes > KEPT_SHARE * Runtime.getRuntime().maxMemory()) {
      requireMemory(bytes);
    }
  }

  static void requireMemory(double bytes) {
    if (bytes > SMALL_BYTES) {
      Heap.require((long) bytes, "The image", "crop or split the file");
    }
  }

  static boolean isWorthKeeping(double bytes) {
    return bytes <= KEPT_SHARE * Runtime.getRuntime().maxMemory()
        && 2 * bytes <= Heap.available((long) (2 * bytes));
  }
}
