package sublabel.internal.solver;

import java.util.function.Function;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.Backend;
import sublabel.internal.solver.cpu.CpuBackend;
import sublabel.internal.solver.cuda.Cuda;
import sublabel.internal.solver.cuda.CudaFailure;
import sublabel.internal.solver.cuda.GpuAdmission;
import sublabel.model.InvalidInputException;
import sublabel.solver.BackendChoice;

/** Picks the back end. */
public final class Backends {
  private Backends() {}

  /** Refuses a choice that cannot run on this computer, whatever the problem. */
  public static void require(BackendChoice choice) {
    if (choice == BackendChoice.CUDA) {
      runOnGpu(Backend::name);
    }
  }

  /**
   * Returns whether work may go to a GPU, which takes one problem at a time. On {@code auto},
   * {@link #run} uses a GPU only after this has admitted it.
   *
   * @param bytes the solver's state over all of the work, as a measure of its size
   */
  public static boolean mayUseGpu(BackendChoice choice, double bytes) {
    return choice == BackendChoice.CUDA
        || (choice == BackendChoice.AUTO && GpuAdmission.admits(bytes));
  }

  /**
   * Does some work on the chosen back end. The work starts an iteration, closes it, and can be run
   * again: on {@code auto}, the CPU starts over where the GPU gave up.
   */
  public static <T> T run(BackendChoice choice, WorkerPool workers, Function<Backend, T> work) {
    if (choice == BackendChoice.CUDA) {
      return runOnGpu(work);
    }
    if (choice == BackendChoice.AUTO && GpuAdmission.isAdmitted()) {
      try {
        return Cuda.run(work);
      } catch (CudaFailure failure) {
        // The report names the back end that ran, and "devices" tells why.
      }
    }
    return work.apply(new CpuBackend(workers));
  }

  private static <T> T runOnGpu(Function<Backend, T> work) {
    try {
      return Cuda.run(work);
    } catch (CudaFailure failure) {
      throw new InvalidInputException(
          "backend=cuda cannot run, as " + failure.getMessage() + ": use backend=auto or cpu.",
          failure);
    }
  }
}
