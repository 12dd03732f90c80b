package sublabel.internal.solver.cpu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.model.Grid;

class WavefrontTest {
  /** Each step must find its neighbours exactly as whole passes would have left them. */
  @ParameterizedTest
  @CsvSource({
    "8, 8, 1, 3",
    "1024, 900, 1, 1",
    "1024, 900, 1, 2",
    "100, 90, 40, 3",
    "300, 200, 2, 5"
  })
  void keepsTheOrderOfWholePasses(int width, int height, int depth, int threads) {
    ChunkLayout layout = new ChunkLayout(Grid.of(width, height, depth));
    int chunks = layout.chunks();
    AtomicIntegerArray primals = new AtomicIntegerArray(chunks);
    AtomicIntegerArray duals = new AtomicIntegerArray(chunks);
    int[] before = {0};
    try (WorkerPool workers = new WorkerPool(threads)) {
      Wavefront wavefront =
          new Wavefront(
              layout,
              workers,
              16,
              (iteration, chunk, worker) -> {
                for (int c = Math.max(0, chunk - layout.reach()); c <= chunk; c++) {
                  assertEquals(before[0] + iteration, duals.get(c));
                }
                primals.incrementAndGet(chunk);
              },
              (iteration, chunk, worker) -> {
                for (int c = chunk; c <= Math.min(chunks - 1, chunk + layout.reach()); c++) {
                  assertEquals(before[0] + iteration + 1, primals.get(c));
                }
                duals.incrementAndGet(chunk);
              });
      for (int iterations : new int[] {16, 0, 1, 7}) {
        wavefront.run(iterations);
        before[0] += iterations;
      }
    }
    for (int chunk = 0; chunk < chunks; chunk++) {
      assertEquals(before[0], duals.get(chunk));
    }
  }
}
