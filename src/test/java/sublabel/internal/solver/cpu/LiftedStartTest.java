package sublabel.internal.solver.cpu;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.model.Norm;

class LiftedStartTest {
  /** A piece that the multipliers tilt under 0 would draw mass, however far from the start. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 9})
  void noPieceStartsUnderZero(int intervals) {
    LiftedProblem problem = KernelProblems.robust(23, 17, intervals, Norm.ISOTROPIC);
    LiftedState state = new LiftedState(problem, 1);
    LiftedStart.fill(state, 0);
    for (int j = 0; j < intervals; j++) {
      for (int i = 0; i < problem.layout().length(0); i++) {
        for (double t = 0; t <= 1; t += 0.0625) {
          double chord = (1 - t) * problem.costs(j, 0)[i] + t * problem.costs(j + 1, 0)[i];
          double piece = chord - problem.sags(j, 0)[i] * t * (1 - t);
          double tilt = (1 - t) * state.v[j][0][i] + t * state.v[j + 1][0][i];
          assertTrue(piece + tilt >= Math.min(0, piece) - 1e-5, piece + " is tilted by " + tilt);
        }
      }
    }
  }
}
