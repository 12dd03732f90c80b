package sublabel.internal.runtime;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lends float arrays to one thread, again and again. New memory costs a page fault for every
 * thousand floats, and a large state costs the garbage collector a copy. The pool never holds more
 * than was on loan at one time, and its spare arrays give way before the heap runs out.
 */
public final class ArrayPool {
  /** A stretch of work. What was borrowed during it goes back when it is closed. */
  @FunctionalInterface
  public interface Loan extends AutoCloseable {
    @Override
    void close();
  }

  private final List<float[]> lent = new ArrayList<>();
  private SoftReference<Map<Integer, Deque<float[]>>> spare = new SoftReference<>(new HashMap<>());
  private int openLoans;

  /** Opens a loan; loans may be nested. */
  public Loan open() {
    int earlier = lent.size();
    openLoans++;
    return () -> {
      openLoans--;
      while (lent.size() > earlier) {
        float[] array = lent.remove(lent.size() - 1);
        spare().computeIfAbsent(array.length, length -> new ArrayDeque<>()).push(array);
      }
    };
  }

  /** Returns an array of zeros. Outside any loan it is the caller's to keep. */
  public float[] borrow(int length) {
    if (openLoans == 0) {
      return new float[length];
    }
    Deque<float[]> fitting = spare().get(length);
    float[] array = fitting == null ? null : fitting.poll();
    if (array == null) {
      discard(length);
      array = new float[length];
    } else {
      Arrays.fill(array, 0);
    }
    lent.add(array);
    return array;
  }

  /** Returns the spare arrays by their length. */
  private Map<Integer, Deque<float[]>> spare() {
    Map<Integer, Deque<float[]>> arrays = spare.get();
    if (arrays == null) {
      arrays = new HashMap<>();
      spare = new SoftReference<>(arrays);
    }
    return arrays;
  }

  /** Drops spare arrays of so many floats, which makes room for a new one. */
  private void discard(int floats) {
    int left = floats;
    for (Deque<float[]> arrays : spare().values()) {
      while (left > 0 && !arrays.isEmpty()) {
        left -= arrays.removeLast().length;
      }
    }
  }
}
