package sublabel.internal.runtime;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import sublabel.solver.Progress;
import sublabel.solver.Statistics;

/** Problems side by side share the threads and the heap, and end as they would in turn. */
@Timeout(120)
class LanesTest {
  @Test
  void addStatisticsInOrderAndReportRisingProgress() {
    double[] energies = new Random(1).doubles(200).map(x -> Math.exp(30 * x)).toArray();
    double inOrder = 0;
    for (double energy : energies) {
      inOrder += energy;
    }
    List<Double> heard = new ArrayList<>();
    Statistics sum =
        Lanes.of(4, energies.length, 1, 0)
            .solve(
                energies.length,
                heard::add,
                (index, part) -> {
                  LockSupport.parkNanos(index % 7 * 50_000L);
                  part.advance(0.5);
                  return Statistics.exact(energies[index]);
                });
    assertEquals(inOrder, sum.energy());
    assertEquals(heard.stream().sorted().toList(), heard);
    assertEquals(1, heard.get(heard.size() - 1));
  }

  @Test
  void fewProblemsRunAtOnceAndShareTheThreads() {
    Phaser together = new Phaser(2);
    int[] threads = new int[2];
    Lanes.of(6, 2, 1, 0)
        .solve(
            2,
            Progress.NONE,
            (index, part) -> {
              together.arriveAndAwaitAdvance();
              threads[index] = Lane.current().orElseThrow().threads();
              return Statistics.exact(0);
            });
    assertArrayEquals(new int[] {3, 3}, threads);
    assertTrue(Lane.current().isEmpty());
  }

  @Test
  void runOneAtATimeWhereTheHeapHoldsNoMore() {
    AtomicInteger running = new AtomicInteger();
    Lanes.of(4, 8, Runtime.getRuntime().maxMemory() / 2, 0)
        .solve(
            8,
            Progress.NONE,
            (index, part) -> {
              assertEquals(1, running.incrementAndGet());
              assertEquals(4, Lane.current().orElseThrow().threads());
              LockSupport.parkNanos(1_000_000);
              running.decrementAndGet();
              return Statistics.exact(0);
            });
  }

  @Test
  void aProblemThatNeedsMoreThanItsShareRunsLastAndAlone() {
    List<Integer> ended = new CopyOnWriteArrayList<>();
    long[] bytes = new long[6];
    Statistics sum =
        Lanes.of(3, 6, 1, 0)
            .solve(
                6,
                Progress.NONE,
                (index, part) -> {
                  Lane.current().orElseThrow().require(index == 1 ? Long.MAX_VALUE : 0);
                  bytes[index] = HeapBudget.available(0);
                  ended.add(index);
                  return Statistics.exact(1);
                });
    assertEquals(6, sum.energy());
    assertEquals(1, ended.get(5));
    assertTrue(bytes[1] > 2 * bytes[0]);
  }

  @Test
  void aFailureCancelsTheOthersAndReachesTheCaller() {
    RuntimeException failure = new ArithmeticException("the task's own");
    Lanes.Task task =
        (index, part) -> {
          while (index != 1) {
            part.checkCancelled();
            LockSupport.parkNanos(100_000);
          }
          throw failure;
        };
    Lanes lanes = Lanes.of(3, 9, 1, 0);
    assertSame(
        failure, assertThrows(RuntimeException.class, () -> lanes.solve(9, Progress.NONE, task)));
  }

  @Test
  void anArrayComesBackBlankAndOnlyAfterItsLoan() {
    ArrayPool pool = new ArrayPool();
    ArrayPool.Loan outer = pool.open();
    float[] held = pool.borrow(3);
    ArrayPool.Loan inner = pool.open();
    float[] returned = pool.borrow(3);
    returned[1] = 5;
    inner.close();
    assertSame(returned, pool.borrow(3));
    assertArrayEquals(new float[3], returned);
    assertNotSame(held, pool.borrow(3));
    outer.close();
  }
}
