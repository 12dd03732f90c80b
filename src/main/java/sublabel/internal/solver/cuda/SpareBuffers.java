package sublabel.internal.solver.cuda;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/**
 * The GPU's memory that finished problems have left to the next ones, while {@link
 * Cuda#keepBuffers} asks for it. Freeing and allocating make a driver wait for the device.
 */
final class SpareBuffers {
  /** Enough for an image and two lifted problems. Hulls vary in length, and would pile up. */
  private static final int MOST = 64;

  private final Deque<DeviceArray> arrays = new ArrayDeque<>();

  /** Gives an array the memory of a spare one of its length, if there is one. */
  synchronized boolean lend(DeviceArray array) {
    for (Iterator<DeviceArray> spares = arrays.descendingIterator(); spares.hasNext(); ) {
      DeviceArray spare = spares.next();
      if (spare.bytes() == array.bytes()) {
        spares.remove();
        array.takeOver(spare);
        return true;
      }
    }
    return false;
  }

  /** Takes an array that is no longer used, and frees it unless it may serve again. */
  synchronized void takeBack(DeviceArray array) {
    arrays.addLast(array);
    freeAllBut(Cuda.keepsBuffers() ? MOST : 0);
  }

  synchronized boolean isEmpty() {
    return arrays.isEmpty();
  }

  /** Frees the oldest arrays. */
  synchronized void freeAllBut(int count) {
    try {
      while (arrays.size() > count) {
        arrays.removeFirst().free();
      }
    } catch (CudaFailure failure) {
      throw failure.asDefect();
    }
  }
}
