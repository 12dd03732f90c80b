package sublabel.internal.solver.cpu;

import java.util.Arrays;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.solver.backend.Bounds;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.LiftedIteration;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.LiftedSteps;
import sublabel.internal.solver.backend.Rounding;

/** The lifted iteration on the CPU: it deals the chunks out to the kernels. */
final class CpuLiftedIteration implements LiftedIteration {
  private final ChunkLayout layout;
  private final WorkerPool workers;
  private final LiftedState state;
  private final PrimalStep[] primalSteps;
  private final LiftedGap[] gaps;
  private final PrimalDualSweep sweep;
  private LiftedSteps steps;

  CpuLiftedIteration(LiftedProblem problem, WorkerPool workers) {
    this.workers = workers;
    layout = problem.layout();
    state = new LiftedState(problem, workers.threads());
    steps = new LiftedSteps(problem, 1, 1, 1);
    primalSteps = new PrimalStep[workers.threads()];
    gaps = new LiftedGap[workers.threads()];
    for (int worker = 0; worker < gaps.length; worker++) {
      primalSteps[worker] = new PrimalStep(state, worker);
      gaps[worker] = new LiftedGap(state, worker);
    }
    sweep = new PrimalDualSweep(layout, workers, this::primalStep, this::dualStep);
    workers.forEach(layout.chunks(), (chunk, worker) -> LiftedStart.fill(state, chunk));
  }

  @Override
  public void step(LiftedSteps steps) {
    this.steps = steps;
    sweep.run();
  }

  @Override
  public Bounds measure() {
    int chunks = layout.chunks();
    double[] duals = new double[chunks];
    double data =
        workers.sum(
            chunks,
            (chunk, worker) -> {
              duals[chunk] = gaps[worker].dualValue(chunk);
              return gaps[worker].dataCost(chunk);
            });
    double variation =
        workers.sum(chunks, (chunk, worker) -> gaps[worker].variation(chunk, worker));
    return new Bounds(data + variation, Arrays.stream(duals).sum());
  }

  @Override
  public float[][] round(Rounding rounding) {
    float[][] positions = layout.newField();
    workers.forEach(
        layout.chunks(),
        (chunk, worker) -> LayerRounding.round(rounding, state.u, chunk, positions[chunk]));
    return positions;
  }

  @Override
  public float[][] divergence(int layer) {
    return state.variation.divergence(layer);
  }

  @Override
  public void close() {}

  private void primalStep(int chunk, int worker) {
    primalSteps[worker].run(chunk, steps);
  }

  private void dualStep(int chunk, int worker) {
    for (int slot = 0; slot < state.slots.length; slot++) {
      state.variation.fluxStep.ascend(
          slot, chunk, worker, state.slots[slot], steps.flux(), steps.relaxation());
    }
  }
}
