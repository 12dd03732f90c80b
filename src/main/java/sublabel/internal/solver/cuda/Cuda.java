package sublabel.internal.solver.cuda;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sublabel.internal.solver.backend.Backend;

/** The way into the CUDA back end. It may be called from several threads at once. */
public final class Cuda {
  /** Why JCuda cannot be called, if that is known. It holds for the life of the JVM. */
  private static volatile @Nullable String obstacle = DriverLibrary.absence();

  private static volatile boolean lastRunFailed;
  private static volatile boolean loaded;
  private static final AtomicInteger keepers = new AtomicInteger();

  private Cuda() {}

  /**
   * Returns whether there is a driver, and the GPU has not failed for a reason other than memory
   * since it last worked. This loads no library.
   */
  public static boolean isWorthTrying() {
    return obstacle == null && !lastRunFailed;
  }

  /**
   * Does some work on the GPU, which must stay on this thread and close what it starts.
   *
   * @throws CudaFailure if there is no GPU, the work does not fit it, or it fails
   */
  public static <T> T run(Function<Backend, T> work) {
    loadJCuda();
    lastRunFailed = false;
    try {
      return Context.use(work);
    } catch (CudaFailure failure) {
      lastRunFailed = !failure.lacksMemory();
      throw failure;
    }
  }

  /**
   * Lets each problem leave its GPU memory to the next, until the result is run, once. This loads
   * no library.
   */
  public static Runnable keepBuffers() {
    keepers.incrementAndGet();
    return () -> {
      if (keepers.decrementAndGet() == 0 && loaded && obstacle == null) {
        try {
          Context.freeSpares();
        } catch (CudaFailure failure) {
          // The results are whole, and the context has freed its memory by destroying itself.
          lastRunFailed = true;
        }
      }
    };
  }

  static boolean keepsBuffers() {
    return keepers.get() > 0;
  }

  /** Must precede any use of a class that names JCuda. */
  static synchronized void loadJCuda() {
    if (obstacle == null && !loaded) {
      obstacle = JCudaLibrary.load();
      loaded = true;
    }
    String cause = obstacle;
    if (cause != null) {
      throw new CudaFailure(cause);
    }
  }
}
