package sublabel.internal.solver.cpu;

import java.util.concurrent.atomic.AtomicIntegerArray;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.ChunkLayout;

/**
 * Runs many iterations with few passes over memory, and with the result of whole passes.
 *
 * <p>A <i>wave</i> is one pass that carries several iterations, each trailing the one before by the
 * layout's reach, so a chunk is stepped several times while it is in cache. Each worker takes the
 * next wave, and follows the one before it at the same distance.
 */
final class Wavefront {
  /** Steps one chunk in one of the iterations. */
  @FunctionalInterface
  interface Step {
    void run(int iteration, int chunk, int worker);
  }

  private static final int MOST_PER_WAVE = 8;

  private final WorkerPool workers;
  private final Step primal;
  private final Step dual;
  private final WorkerPool.Task wave = this::runWave;
  private final int chunks;
  private final int reach;
  private final int perWave;

  /** How many chunks each wave has left behind for good. */
  private final AtomicIntegerArray finished;

  private int iterations;
  private int waves;

  Wavefront(ChunkLayout layout, WorkerPool workers, int mostIterations, Step primal, Step dual) {
    this.workers = workers;
    this.primal = primal;
    this.dual = dual;
    chunks = layout.chunks();
    reach = layout.reach();
    // A long wave would keep the next one waiting for much of its pass.
    perWave = Math.max(1, Math.min(MOST_PER_WAVE, chunks / reach / (8 * workers.threads())));
    finished = new AtomicIntegerArray(mostIterations);
  }

  void run(int iterations) {
    this.iterations = iterations;
    int perRound = workers.threads() * perWave;
    waves = Math.min(iterations, (iterations + perRound - 1) / perRound * workers.threads());
    for (int index = 0; index < waves; index++) {
      finished.set(index, 0);
    }
    workers.forEach(waves, wave);
  }

  private void runWave(int index, int worker) {
    int first = iterations * index / waves;
    int count = iterations * (index + 1) / waves - first;
    try {
      for (int front = 0; front < chunks + count * reach; front++) {
        awaitWave(index - 1, Math.min(chunks, front + 1));
        advance(first, count, front, worker);
        finished.set(index, front + 1 - count * reach);
      }
    } finally {
      finished.set(index, chunks);
    }
  }

  private void advance(int first, int count, int front, int worker) {
    for (int step = 0; step < count; step++) {
      int chunk = front - step * reach;
      if (chunk >= 0 && chunk < chunks) {
        primal.run(first + step, chunk, worker);
      }
      if (chunk >= reach && chunk - reach < chunks) {
        dual.run(first + step, chunk - reach, worker);
      }
    }
  }

  /** Waves are handed out in order, so the one waited for is running. */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed rests on the yield.
  private void awaitWave(int index, int chunksDone) {
    while (index >= 0 && finished.get(index) < chunksDone) {
      Thread.yield();
    }
  }
}
