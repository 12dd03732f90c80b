package sublabel.internal.solver.cpu;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.Pieces;
import sublabel.model.Grid;
import sublabel.model.Norm;

/** Runs {@link IterationBenchmark}, and prints its ratios and the solver's memory, one a line. */
public final class KernelRatios {
  private KernelRatios() {}

  public static void main(String[] arguments) throws RunnerException {
    Map<String, Double> times = new HashMap<>();
    for (RunResult result :
        new Runner(new OptionsBuilder().include(IterationBenchmark.class.getName()).build())
            .run()) {
      times.put(
          result.getPrimaryResult().getLabel()
              + Objects.toString(result.getParams().getParam("threads"), ""),
          result.getPrimaryResult().getStatistics().getPercentile(50));
    }
    print("reference", times.get("reference") / times.get("tuned1"));
    print("pass", times.get("tuned1") / times.get("pass"));
    print("threads", times.get("tuned1") / times.get("tuned2"));
    print("bytes", bytesPerCell());
  }

  /** Returns all that a problem of 10 labels and its iteration allocate, by pixel and interval. */
  static double bytesPerCell() {
    ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    ChunkLayout layout = new ChunkLayout(Grid.of(512, 512));
    EdgeWeights edges = KernelProblems.evenEdges(layout, Norm.ISOTROPIC);
    int intervals = IterationBenchmark.INTERVALS;
    try (WorkerPool workers = new WorkerPool(1)) {
      long before = memory.getCurrentThreadAllocatedBytes();
      new CpuBackend(workers)
          .start(new LiftedProblem(layout, edges, Pieces.QUADRATIC, intervals, false))
          .close();
      return (double) (memory.getCurrentThreadAllocatedBytes() - before)
          / layout.grid().size()
          / intervals;
    }
  }

  private static void print(String key, double value) {
    System.out.printf(Locale.ROOT, "%s %.2f%n", key, value);
  }
}
