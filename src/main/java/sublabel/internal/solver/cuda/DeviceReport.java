package sublabel.internal.solver.cuda;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import sublabel.model.InvalidInputException;
import sublabel.solver.BackendChoice;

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
    try {
      return check(lines);
    } catch (InvalidInputException failure) {
      lines.accept("Self-check: failed. " + failure.getMessage());
      return false;
    }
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

  private static boolean check(Consumer<String> lines) {
    double difference = SelfCheck.largestDifference();
    boolean agrees = difference <= SelfCheck.TOLERANCE;
    lines.accept(
        String.format(
            Locale.ROOT,
            "Self-check: %s. The GPU and the CPU differ by %.1e of the energy%s.",
            agrees ? "passed" : "failed",
            difference,
            agrees ? "" : ", so use backend=cpu"));
    if (agrees) {
      double cpu = SelfCheck.seconds(BackendChoice.CPU);
      double gpu = SelfCheck.seconds(BackendChoice.CUDA);
      lines.accept(
          String.format(
              Locale.ROOT,
              "Speed: the GPU is %.2f times as fast as the CPU"
                  + " (%.2f s against %.2f s for %d x %d pixels, %d labels, %d iterations).",
              cpu / gpu,
              gpu,
              cpu,
              SelfCheck.TIMED_SIDE,
              SelfCheck.TIMED_SIDE,
              SelfCheck.LABELS,
              SelfCheck.TIMED_ITERATIONS));
    }
    return agrees;
  }
}
