package sublabel.internal.solver.cuda;

import static jcuda.driver.JCudaDriver.cuCtxCreate;
import static jcuda.driver.JCudaDriver.cuCtxDestroy;
import static jcuda.driver.JCudaDriver.cuCtxPopCurrent;
import static jcuda.driver.JCudaDriver.cuCtxPushCurrent;

import java.util.function.Function;
import jcuda.driver.CUcontext;
import org.jspecify.annotations.Nullable;

/**
 * The CUDA context that all runs share, with the kernels loaded. It is costly to create, so it
 * stays until it fails. It is not the device's primary context, which other plugins use: after a
 * failed launch, only destroying a context frees its memory.
 */
final class Context {
  private static @Nullable Context shared;

  private final CUcontext handle = new CUcontext();
  private final Gpu gpu;

  /** The runs that are using this context; guarded by the class. */
  private int users;

  private Context() {
    Device device = Device.choose(Device.all());
    Driver.call("cuCtxCreate", () -> cuCtxCreate(handle, 0, device.handle()));
    try {
      gpu = new Gpu();
      pop();
    } catch (RuntimeException | Error e) {
      destroyAfter(e);
      throw e;
    }
  }

  /** Does some work with the context current on this thread, and leaves the thread as it was. */
  static <T> T use(Function<? super CudaBackend, T> work) {
    Context context = acquire();
    try (Visit visit = context.new Visit()) {
      return visit.run(work);
    }
  }

  /** Frees the memory that finished problems have left, if there is any. */
  static void freeSpares() {
    SpareBuffers spares = spares();
    if (spares != null && !spares.isEmpty()) {
      try {
        use(CudaBackend::freeSpares);
      } catch (CudaFailure failure) {
        discard(spares);
        throw failure;
      }
    }
  }

  /** Ends the context that holds these buffers, as nothing else can free them. */
  private static synchronized void discard(SpareBuffers spares) {
    if (spares() == spares) {
      release(acquire(), true);
    }
  }

  private static synchronized @Nullable SpareBuffers spares() {
    return shared == null ? null : shared.gpu.spares;
  }

  private static synchronized Context acquire() {
    if (shared == null) {
      shared = new Context();
    }
    shared.users++;
    return shared;
  }

  private static synchronized void release(Context context, boolean failed) {
    if (failed && shared == context) {
      shared = null;
    }
    if (--context.users == 0 && shared != context) {
      context.destroy();
    }
  }

  private void destroy() {
    Driver.call("cuCtxDestroy", () -> cuCtxDestroy(handle));
  }

  private void destroyAfter(Throwable cause) {
    try {
      destroy();
    } catch (CudaFailure failure) {
      cause.addSuppressed(failure);
    }
  }

  private static void pop() {
    Driver.call("cuCtxPopCurrent", () -> cuCtxPopCurrent(new CUcontext()));
  }

  /** One run's use of the context. */
  private final class Visit implements AutoCloseable {
    private boolean pushed;
    private boolean failed;

    <T> T run(Function<? super CudaBackend, T> work) {
      try {
        Driver.call("cuCtxPushCurrent", () -> cuCtxPushCurrent(handle));
        pushed = true;
        return work.apply(new CudaBackend(gpu));
      } catch (RuntimeException | Error e) {
        failed = spoilsContext(e);
        throw e;
      }
    }

    @Override
    public void close() {
      try {
        if (pushed) {
          pop();
        }
      } catch (CudaFailure failure) {
        failed = true;
        throw failure;
      } finally {
        release(Context.this, failed);
      }
    }

    /** A failure to free memory can hide behind another exception, such as a cancellation. */
    private boolean spoilsContext(Throwable thrown) {
      for (Throwable suppressed : thrown.getSuppressed()) {
        if (suppressed instanceof CudaFailure) {
          return true;
        }
      }
      return thrown instanceof CudaFailure && !((CudaFailure) thrown).lacksMemory();
    }
  }
}
