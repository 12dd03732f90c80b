package sublabel.internal.solver.cuda;

import static sublabel.internal.solver.cuda.Kernels.argument;

import jcuda.Pointer;
import sublabel.internal.solver.backend.Bounds;

/** The terms of the primal and the dual value on the GPU: the host's side of bounds.cuh. */
final class DeviceSums {
  /** Enough to fill a large GPU. A number that depended on the GPU would change the last bits. */
  private static final int MOST_THREADS = 1 << 17;

  private static final int TERMS_PER_FOLD = 64;

  /** Two doubles. */
  private static final int TERM_WORDS = 4;

  private final Kernels kernels;
  private final int threads;
  private final DeviceArray terms;

  DeviceSums(int pixels, Kernels kernels, DeviceMemory memory) {
    this.kernels = kernels;
    threads = Math.min(pixels, MOST_THREADS);
    terms = memory.plan((long) TERM_WORDS * threads);
  }

  /** Returns the number of threads for a kernel that writes the terms. */
  int threads() {
    return threads;
  }

  Pointer struct() {
    return struct(threads);
  }

  /** Adds up the terms on the GPU, and fetches the two totals. */
  Bounds total() {
    int count = threads;
    while (count > 1) {
      int remaining = (count - 1) / TERMS_PER_FOLD + 1;
      kernels.launch("fold", remaining, struct(count), argument(remaining));
      count = remaining;
    }
    double[] total = new double[2];
    terms.read(0, Pointer.to(total), TERM_WORDS);
    return new Bounds(total[0], total[1]);
  }

  private Pointer struct(int count) {
    return Struct.of(new DeviceArray[] {terms}, count);
  }
}
