package sublabel.internal.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The threads that share a solve's work. */
class WorkerPoolTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void runEachTaskOnceAndNeverShareAWorkersIndex(int threads) {
    AtomicIntegerArray inUse = new AtomicIntegerArray(threads);
    try (WorkerPool workers = new WorkerPool(threads)) {
      for (int count = 0; count < 40; count++) {
        AtomicIntegerArray runs = new AtomicIntegerArray(count);
        workers.forEach(
            count,
            (index, worker) -> {
              assertTrue(inUse.compareAndSet(worker, 0, 1));
              runs.incrementAndGet(index);
              inUse.set(worker, 0);
            });
        for (int index = 0; index < count; index++) {
          assertEquals(1, runs.get(index));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void addInOrder(int threads) {
    double[] terms = new Random(1).doubles(1000, -20, 20).map(Math::sinh).toArray();
    double expected = 0;
    for (double term : terms) {
      expected += term;
    }
    try (WorkerPool workers = new WorkerPool(threads)) {
      assertEquals(expected, workers.sum(terms.length, (index, worker) -> terms[index]));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void passOnAFailureAndWorkOn(int threads) {
    Error failure = new OutOfMemoryError("staged");
    WorkerPool.Task failing =
        (index, worker) -> {
          if (index == 30) {
            throw failure;
          }
        };
    try (WorkerPool workers = new WorkerPool(threads)) {
      assertSame(failure, assertThrows(Error.class, () -> workers.forEach(100, failing)));
      assertEquals(45, workers.sum(10, (index, worker) -> index));
    }
  }
}
