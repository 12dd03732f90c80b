package sublabel.internal.solver.cpu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.internal.solver.backend.Rounding;
import sublabel.model.Norm;

class IterationTest {
  /** The tuned projection starts from the last step's masses, so the paths differ a little. */
  @ParameterizedTest
  @CsvSource({
    "67, 53, 9, ISOTROPIC, 1",
    "67, 53, 9, ANISOTROPIC, 3",
    "1100, 5, 4, ISOTROPIC, 2",
    "2, 700, 1, ISOTROPIC, 2"
  })
  void followsTheScalarReference(int width, int height, int k, Norm norm, int threads) {
    LiftedProblem problem = KernelProblems.robust(width, height, k, norm);
    ScalarIteration reference = new ScalarIteration(problem);
    try (WorkerPool workers = new WorkerPool(threads);
        LiftedIteration tuned = new CpuBackend(workers).start(problem)) {
      for (int step = 1; step <= 40; step++) {
        LiftedSteps steps = KernelProblems.steps(problem, step % 10 == 0 ? 1 : 1.85f);
        reference.step(steps);
        tuned.step(steps);
      }
      float[][] sums = tuned.round(Rounding.SUM);
      int capacity = problem.layout().capacity();
      for (int pixel = 0; pixel < width * height; pixel++) {
        float expected = 0;
        for (float[] layer : reference.u) {
          expected += layer[pixel];
        }
        assertEquals(expected, sums[pixel / capacity][pixel % capacity], 0.01, "pixel " + pixel);
      }
    }
  }

  @Test
  void aStepAllocatesNothing() {
    LiftedProblem problem = KernelProblems.robust(64, 80, 3, Norm.ISOTROPIC);
    LiftedSteps steps = KernelProblems.steps(problem, 1.85f);
    ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (WorkerPool workers = new WorkerPool(2);
        LiftedIteration iteration = new CpuBackend(workers).start(problem)) {
      long least = Long.MAX_VALUE;
      // Linking and compiling allocate now and then; the step itself would do so every time.
      for (int step = 0; step < 20; step++) {
        long before = memory.getCurrentThreadAllocatedBytes();
        iteration.step(steps);
        least = Math.min(least, memory.getCurrentThreadAllocatedBytes() - before);
      }
      assertEquals(0, least);
    }
  }

  @Test
  void quadraticPiecesTakeAtMostFortyBytesACell() {
    double bytes = KernelRatios.bytesPerCell();
    assertTrue(bytes > 32 && bytes <= 40, bytes + " bytes");
  }
}
