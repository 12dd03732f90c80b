package sublabel.internal.solver.cuda;

import static jcuda.driver.JCudaDriver.cuLaunchKernel;
import static jcuda.driver.JCudaDriver.cuModuleGetFunction;
import static jcuda.driver.JCudaDriver.cuModuleLoadData;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;

/** The kernels in the current context, which owns them. */
final class Kernels {
  private static final int BLOCK_THREADS = 256;

  private final CUmodule module = new CUmodule();
  private final Map<String, CUfunction> functions = new ConcurrentHashMap<>();

  /** Has the driver compile the PTX for its GPU. */
  Kernels() {
    byte[] ptx = readPtx();
    Driver.call("cuModuleLoadData", () -> cuModuleLoadData(module, ptx));
  }

  /**
   * Queues a kernel on at least so many threads. Kernels run in the order of their launches, and a
   * fault in one shows in a later call.
   */
  void launch(String name, int threads, Pointer... arguments) {
    CUfunction function = functions.computeIfAbsent(name, this::find);
    int blocks = (threads - 1) / BLOCK_THREADS + 1;
    Pointer parameters = Pointer.to(arguments);
    Driver.call(
        "cuLaunchKernel",
        () ->
            cuLaunchKernel(function, blocks, 1, 1, BLOCK_THREADS, 1, 1, 0, null, parameters, null));
  }

  static Pointer argument(int value) {
    return Pointer.to(new int[] {value});
  }

  /** Returns a float, or a struct of floats. */
  static Pointer argument(float... values) {
    return Pointer.to(values);
  }

  /** Returns a double, or a struct of doubles. */
  static Pointer doubles(double... values) {
    return Pointer.to(values);
  }

  static Pointer argument(DeviceArray array) {
    return Pointer.to(new long[] {array.address()});
  }

  private CUfunction find(String name) {
    CUfunction function = new CUfunction();
    Driver.call("cuModuleGetFunction", () -> cuModuleGetFunction(function, module, name));
    return function;
  }

  /** Returns the PTX as a C string. */
  private static byte[] readPtx() {
    try (InputStream in = Kernels.class.getResourceAsStream("kernels.ptx")) {
      if (in == null) {
        throw new CudaFailure("the jar lacks kernels.ptx");
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      byte[] buffer = new byte[8192];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
      }
      out.write(0);
      return out.toByteArray();
    } catch (IOException e) {
      throw new CudaFailure("kernels.ptx cannot be read (" + e.getMessage() + ")");
    }
  }
}
