package sublabel.internal.solver.cuda;

/** The GPU cannot do some work. The message is a clause that names the cause. */
public final class CudaFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean lacksMemory;

  private CudaFailure(String cause, boolean lacksMemory) {
    super(cause);
    this.lacksMemory = lacksMemory;
  }

  CudaFailure(String cause) {
    this(cause, false);
  }

  static CudaFailure tooLittleMemory(String detail) {
    return new CudaFailure("the GPU has too little memory (" + detail + ")", true);
  }

  /** Returns a copy after which the GPU does not count as sound, whatever the cause. */
  CudaFailure asDefect() {
    return new CudaFailure(String.valueOf(getMessage()));
  }

  /** Returns whether the GPU is sound, so that smaller or later work may succeed. */
  boolean lacksMemory() {
    return lacksMemory;
  }
}
