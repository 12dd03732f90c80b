package sublabel.internal.solver.cuda;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sublabel.internal.solver.backend.Backend;
import sublabel.model.InvalidInputException;

/**
 * Decides whether {@code backend=auto} may use the GPU. The first work that is large enough starts
 * the driver and runs the self-check, whose verdict holds for the life of the JVM.
 */
public final class GpuAdmission {
  /**
   * The solver's state, over all blocks and tiles, from which the driver is started. Two cores take
   * one to two seconds for so much. Starting the driver, compiling the kernels and the self-check
   * are assumed to take about one; that was not measured on a real card.
   */
  static final long LEAST_BYTES = 128L << 20;

  private static volatile boolean passed;
  private static volatile @Nullable String failure;

  private GpuAdmission() {}

  /** Returns whether the GPU may do work of so many bytes, and checks it first if that is due. */
  public static boolean admits(double bytes) {
    if (bytes >= LEAST_BYTES && Cuda.isWorthTrying()) {
      checkOnce();
    }
    return isAdmitted();
  }

  /** Returns whether the GPU has passed its self-check, and has not failed since. */
  public static boolean isAdmitted() {
    return passed && Cuda.isWorthTrying();
  }

  /** Returns the warning for a run on {@code auto}, if the GPU has failed its self-check. */
  public static Optional<String> warning() {
    return Optional.ofNullable(failure)
        .map(cause -> "The GPU failed its self-check, so backend=auto ran on the CPU. " + cause);
  }

  /** Runs the self-check, keeps the verdict, and returns what it found in a sentence. */
  static synchronized String check() {
    passed = false;
    String finding;
    try {
      double difference = SelfCheck.largestDifference();
      passed = difference <= SelfCheck.TOLERANCE;
      finding =
          String.format(
              Locale.ROOT, "The GPU and the CPU differ by %.1e of the energy.", difference);
    } catch (InvalidInputException refusal) {
      finding = String.valueOf(refusal.getMessage());
      if (refusal.getCause() instanceof CudaFailure
          && ((CudaFailure) refusal.getCause()).lacksMemory()) {
        // That is no verdict on the card, which may have room the next time.
        return finding;
      }
    }
    failure = passed ? null : finding;
    return finding;
  }

  private static synchronized void checkOnce() {
    if (passed || failure != null) {
      return;
    }
    try {
      Cuda.run(Backend::name);
    } catch (CudaFailure absent) {
      // A driver with no usable card is no fault; "devices" tells why.
      return;
    }
    check();
  }
}
