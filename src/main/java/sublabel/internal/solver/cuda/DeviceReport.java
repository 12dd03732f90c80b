package sublabel.internal.solver.cuda;

import java.util.List;
import java.util.function.Consumer;

/** Tells a user what the solver can run on, and checks a GPU against the CPU. */
public final class DeviceReport {
  private DeviceReport() {}

  /**
   * Writes the report, each line as soon as it is known.
   *
   * @return false if there is a GPU and it fails the self-check
   */
  public static boolean write(Consumer<String> lines) {
    int cores = Runtime.getRuntime().availableProcessors();
    lines.accept("CPU: " + cores + (cores == 1 ? " thread" : " threads"));
    try {
      listDevices(lines);
    } catch (CudaFailure failure) {
      lines.accept("No GPU can be used, as " + failure.getMessage() + ".");
      lines.accept("backend=auto runs on the CPU.");
      return true;
    }
    String finding = GpuAdmission.check();
    boolean passed = GpuAdmission.isAdmitted();
    lines.accept("Self-check: " + (passed ? "passed. " : "failed. ") + finding);
    return passed;
  }

  private static void listDevices(Consumer<String> lines) {
    Cuda.loadJCuda();
    lines.accept("NVIDIA driver: CUDA " + Device.driverVersion());
    List<Device> devices = Device.all();
    for (Device device : devices) {
      lines.accept("GPU " + device.ordinal() + ": " + device.describe());
    }
    lines.accept("backend=auto runs on GPU " + Device.choose(devices).ordinal() + ".");
  }
}
