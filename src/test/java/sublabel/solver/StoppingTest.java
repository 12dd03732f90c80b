package sublabel.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.solver.Checks.assertConverged;
import static sublabel.solver.Checks.defaults;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sublabel.model.Energy;
import sublabel.solver.Problems.Term;

/** How a solve ends: at its tolerance, out of iterations, cancelled, or by a failing cost. */
class StoppingTest {
  enum Method {
    DIRECT,
    PARABOLAS,
    HULLS,
    BAND;

    Solution run(SolverSettings.Builder settings, Progress progress) {
      Solver solver = new Solver(settings.build());
      Energy energy =
          Problems.of(this == HULLS ? Term.LAMBDA : Term.SQUARED, "16x12", 1).labels(7).energy();
      return switch (this) {
        case DIRECT -> solver.solveDirectly(energy, progress);
        case PARABOLAS, HULLS -> solver.solve(energy, progress);
        case BAND -> solver.solveInBand(energy, new float[16 * 12], 3, progress);
      };
    }
  }

  /** Cancels from a given question on. */
  private static final class Countdown implements Progress {
    final AtomicInteger asked = new AtomicInteger();
    private final int cancelAt;

    Countdown(int cancelAt) {
      this.cancelAt = cancelAt;
    }

    @Override
    public void update(double fraction) {}

    @Override
    public boolean isCancelled() {
      return asked.incrementAndGet() >= cancelAt;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSmallerToleranceTakesMoreIterations(Method method) {
    Solution loose = method.run(defaults().tolerance(0.05), Progress.NONE);
    Solution strict = method.run(defaults().tolerance(5e-4), Progress.NONE);
    assertConverged(loose);
    assertConverged(strict);
    assertTrue(loose.statistics().iterations() < strict.statistics().iterations());
  }

  @ParameterizedTest
  @EnumSource
  void runningOutOfIterationsIsSaid(Method method) {
    Statistics statistics =
        method
            .run(
                defaults().backend(BackendChoice.CPU).tolerance(1e-6).iterations(5).bandMoves(0),
                Progress.NONE)
            .statistics();
    assertFalse(statistics.converged());
    assertEquals(5, statistics.iterations());
    assertTrue(statistics.gap() > 1e-6);
    assertEquals("cpu", statistics.backend());
    assertEquals(1, statistics.tiles());
  }

  @ParameterizedTest
  @EnumSource
  void progressRisesFromZeroToOne(Method method) {
    List<Double> heard = new ArrayList<>();
    method.run(defaults(), heard::add);
    assertEquals(0, heard.get(0));
    assertEquals(1, heard.get(heard.size() - 1));
    assertTrue(new HashSet<>(heard).size() > 3);
    for (int i = 1; i < heard.size(); i++) {
      assertTrue(heard.get(i) >= heard.get(i - 1) - 1e-12, heard::toString);
    }
  }

  @ParameterizedTest
  @EnumSource
  void cancellingStopsEveryStageAtOnce(Method method) {
    Countdown never = new Countdown(Integer.MAX_VALUE);
    int iterations = method.run(defaults(), never).statistics().iterations();
    int questions = never.asked.get();
    assertTrue(questions >= iterations / 10, "the solver seldom asks");
    for (int tenth = 0; tenth <= 10; tenth++) {
      int cancelAt = Math.max(1, questions * tenth / 10);
      Countdown countdown = new Countdown(cancelAt);
      assertThrows(CancellationException.class, () -> method.run(defaults(), countdown));
      assertEquals(cancelAt, countdown.asked.get());
    }
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptCancelsAndStaysSet(Method method) {
    Progress interrupting =
        fraction -> {
          if (fraction > 0) {
            Thread.currentThread().interrupt();
          }
        };
    try {
      assertThrows(
          CancellationException.class, () -> method.run(defaults().threads(2), interrupting));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void aFlatAnswerConverges() {
    // One value is cheapest wherever there are data, so the optimum costs nothing at all.
    Random random = new Random(1);
    boolean[] blank = new boolean[48 * 40];
    for (int pixel = 0; pixel < blank.length; pixel++) {
      blank[pixel] = random.nextDouble() < 0.2;
    }
    Cost cost = Cost.plain((pixel, u) -> blank[pixel] ? 0 : 0.05 * Math.abs(u - 0.75));
    Energy energy = new Problem(cost, 48, 40).labels(4).lambda(0.5).energy();
    Solution solution =
        new Solver(defaults().tolerance(0.02).iterations(1000).build())
            .solve(energy, Progress.NONE);
    assertConverged(solution);
    assertTrue(solution.statistics().gap() <= 0.02);
    for (float value : solution.values()) {
      assertEquals(0.75, value, 0.02);
    }
  }

  @Test
  void aFailingCostReachesTheCallerAndLeavesNoThread() throws InterruptedException {
    RuntimeException failure = new ArithmeticException("the user's own");
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Cost cost =
        Cost.plain(
            (pixel, u) -> {
              threads.add(Thread.currentThread());
              if (pixel == 7000) {
                throw failure;
              }
              return u;
            });
    Energy energy = new Problem(cost, 100, 80).energy();
    Solver solver = new Solver(defaults().threads(3).build());
    assertSame(
        failure, assertThrows(RuntimeException.class, () -> solver.solve(energy, Progress.NONE)));
    threads.remove(Thread.currentThread());
    for (Thread thread : threads) {
      thread.join(20_000);
      assertFalse(thread.isAlive());
    }
  }
}
