package sublabel.internal.solver.cuda;

import static jcuda.driver.JCudaDriver.cuCtxSynchronize;
import static jcuda.driver.JCudaDriver.cuMemGetInfo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The arrays of one iteration. All are planned before any is allocated, so a problem that does not
 * fit takes nothing.
 */
final class DeviceMemory implements AutoCloseable {
  /** Left to the driver, which rounds each allocation up, and to the display. */
  private static final long RESERVE = 64 << 20;

  private final List<DeviceArray> planned = new ArrayList<>();
  private final Deque<DeviceArray> allocated = new ArrayDeque<>();
  private final SpareBuffers spares;

  DeviceMemory(SpareBuffers spares) {
    this.spares = spares;
  }

  /** Returns an array of so many words, which can be used after {@link #allocate}. */
  DeviceArray plan(long length) {
    DeviceArray array = new DeviceArray(length);
    if (length > 0) {
      planned.add(array);
    }
    return array;
  }

  /** Allocates the arrays and has them filled. If either fails, none is left. */
  void allocate(Runnable fill) {
    try {
      List<DeviceArray> missing = new ArrayList<>();
      for (DeviceArray array : planned) {
        if (spares.lend(array)) {
          allocated.push(array);
        } else {
          missing.add(array);
        }
      }
      if (!missing.isEmpty()) {
        requireRoom(RESERVE + missing.stream().mapToLong(DeviceArray::bytes).sum());
      }
      for (DeviceArray array : missing) {
        array.allocate();
        allocated.push(array);
      }
      fill.run();
    } catch (RuntimeException | Error e) {
      try {
        close();
      } catch (CudaFailure failure) {
        e.addSuppressed(failure);
      }
      throw e;
    }
  }

  /** Gives the arrays up. If that fails, {@link Context} frees them by destroying itself. */
  @Override
  public void close() {
    try {
      Driver.call("cuCtxSynchronize", () -> cuCtxSynchronize());
      while (!allocated.isEmpty()) {
        spares.takeBack(allocated.pop());
      }
    } catch (CudaFailure failure) {
      throw failure.asDefect();
    }
  }

  private void requireRoom(long bytes) {
    long[] free = new long[1];
    Driver.call("cuMemGetInfo", () -> cuMemGetInfo(free, new long[1]));
    if (bytes > free[0] && !spares.isEmpty()) {
      spares.freeAllBut(0);
      requireRoom(bytes);
    } else if (bytes > free[0]) {
      throw CudaFailure.tooLittleMemory(
          ((bytes >> 20) + 1) + " MB are needed, and " + (free[0] >> 20) + " MB are free");
    }
  }
}
