package sublabel.internal.solver.cuda;

/** What a context holds for the work in it. */
final class Gpu {
  final Kernels kernels = new Kernels();
  final SpareBuffers spares = new SpareBuffers();
}
