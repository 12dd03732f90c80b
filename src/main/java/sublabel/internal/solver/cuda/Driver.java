package sublabel.internal.solver.cuda;

import java.util.function.IntSupplier;
import jcuda.CudaException;
import jcuda.driver.CUresult;

/** Checks the calls to the driver. */
final class Driver {
  private Driver() {}

  /** Makes a call, and throws a {@link CudaFailure} unless it succeeds. */
  static void call(String function, IntSupplier call) {
    String error;
    try {
      int result = call.getAsInt();
      if (result == CUresult.CUDA_SUCCESS) {
        return;
      }
      String name = CUresult.stringFor(result);
      error = name.startsWith("CUDA_") ? name : "error " + result;
    } catch (CudaException e) {
      // Any other plugin can make JCuda throw its errors, for the whole JVM.
      error = String.valueOf(e.getMessage());
    }
    throw failure(error, function + " gave " + error);
  }

  private static CudaFailure failure(String error, String detail) {
    switch (error) {
      case "CUDA_ERROR_OUT_OF_MEMORY":
        return CudaFailure.tooLittleMemory(detail);
      case "CUDA_ERROR_NO_DEVICE":
        return new CudaFailure("no CUDA device was found (" + detail + ")");
      case "CUDA_ERROR_UNSUPPORTED_PTX_VERSION":
        return new CudaFailure("the NVIDIA driver is too old (" + detail + ")");
      default:
        return new CudaFailure("the GPU failed (" + detail + ")");
    }
  }
}
