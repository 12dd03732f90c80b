package sublabel.internal.solver.cuda;

import static sublabel.internal.solver.cuda.Kernels.argument;
import static sublabel.internal.solver.cuda.Kernels.doubles;

import jcuda.Pointer;
import sublabel.internal.solver.backend.Bounds;
import sublabel.internal.solver.backend.CostSample;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.Pieces;
import sublabel.internal.solver.backend.ResidentImage;
import sublabel.internal.solver.backend.Rounding;
import sublabel.model.LabelSpace;

/** Builds the lifted problem of an image on the GPU: the host's side of truncated_lifting.cuh. */
final class CudaLifting implements ResidentImage.Lifted {
  private final CudaResidentImage image;
  private final LabelSpace labels;
  private final CudaLiftedIteration iteration;
  private double roundingError;
  private float costNearStart;
  private float sag;

  CudaLifting(CudaResidentImage image, LabelSpace labels, Pieces pieces, int intervals, Gpu gpu) {
    this.image = image;
    this.labels = labels;
    boolean banded = intervals < labels.intervals();
    iteration = new CudaLiftedIteration(image.layout, image.edges, pieces, intervals, banded, gpu);
    iteration.start(() -> build(pieces));
  }

  @Override
  public LiftedIteration iteration() {
    return iteration;
  }

  @Override
  public double roundingError() {
    return roundingError;
  }

  @Override
  public float costNearStart() {
    return costNearStart;
  }

  @Override
  public float sag() {
    return sag;
  }

  @Override
  public void round(Rounding rounding) {
    iteration.roundInPlace(rounding);
    iteration.variation.launch("positionsToValues", image.struct(), labels(), iteration.costs());
  }

  private void build(Pieces pieces) {
    double unit = image.lambda > 0 ? image.lambda * labels.spacing() : 1;
    roundingError =
        iteration
            .variation
            .sum(
                "buildPieces",
                image.struct(),
                image.term(),
                labels(),
                doubles(1 / unit, LiftedProblem.LARGEST_SAG, LiftedProblem.COST_CEILING),
                iteration.costs(),
                argument(image.lambda > 0 ? 1 : 0))
            .primal();
    costNearStart = sample(false);
    sag = pieces == Pieces.CHORD ? 0 : sample(true);
  }

  private float sample(boolean ofSags) {
    Bounds sums =
        iteration.variation.sum(
            "sampleCosts",
            iteration.costs(),
            argument(PIXELS),
            doubles(STRIDE),
            argument(LiftedProblem.LARGEST_COST),
            argument(ofSags ? 1 : 0));
    return CostSample.mean(sums.primal(), sums.dual());
  }

  private Pointer labels() {
    return doubles(labels.min(), labels.max(), labels.spacing(), labels.intervals());
  }
}
