package sublabel.internal.solver.cpu;

/** The dual step of the total variation, on the q of some {@link TotalVariationKernels}. */
interface FluxStep {
  /** Moves q of one layer and chunk toward the projection of q + step gain grad(field). */
  void ascend(int layer, int chunk, int worker, float[][] field, float step, float relaxation);
}
