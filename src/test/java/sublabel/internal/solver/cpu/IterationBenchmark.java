package sublabel.internal.solver.cpu;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.model.Grid;
import sublabel.model.Norm;

/** One lifted iteration with quadratic pieces, on 350 MB of state: far more than any cache. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx2g")
public class IterationBenchmark {
  static final int SIDE = 1024;
  static final int INTERVALS = 9;

  /** The tuned iteration. */
  @State(Scope.Benchmark)
  public static class Tuned {
    @Param({"1", "2"})
    public int threads;

    WorkerPool workers;
    LiftedIteration iteration;
    LiftedSteps steps;

    @Setup
    public void start() {
      LiftedProblem problem = KernelProblems.robust(SIDE, SIDE, INTERVALS, Norm.ISOTROPIC);
      workers = new WorkerPool(threads);
      iteration = new CpuBackend(workers).start(problem);
      steps = KernelProblems.steps(problem, 1.85f);
    }

    @TearDown
    public void stop() {
      workers.close();
    }
  }

  /** The scalar reference. */
  @State(Scope.Benchmark)
  public static class Scalar {
    ScalarIteration iteration;
    LiftedSteps steps;

    @Setup
    public void start() {
      LiftedProblem problem = KernelProblems.robust(SIDE, SIDE, INTERVALS, Norm.ISOTROPIC);
      iteration = new ScalarIteration(problem);
      steps = KernelProblems.steps(problem, 1.85f);
    }
  }

  /** As many arrays as the iteration has: nine an interval, and two for the last label. */
  @State(Scope.Benchmark)
  public static class Arrays {
    final float[][][] fields = new ChunkLayout(Grid.of(SIDE, SIDE)).newFields(9 * INTERVALS + 2);
  }

  @Benchmark
  public void tuned(Tuned state) {
    state.iteration.step(state.steps);
  }

  @Benchmark
  public void reference(Scalar state) {
    state.iteration.step(state.steps);
  }

  @Benchmark
  public void pass(Arrays state) {
    for (int chunk = 0; chunk < state.fields[0].length; chunk++) {
      for (float[][] field : state.fields) {
        touch(field[chunk]);
      }
    }
  }

  private static void touch(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = 1 - values[i];
    }
  }
}
