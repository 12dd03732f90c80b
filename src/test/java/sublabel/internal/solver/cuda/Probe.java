package sublabel.internal.solver.cuda;

import sublabel.internal.solver.cuda.Problems.Kind;
import sublabel.model.InvalidInputException;
import sublabel.model.Norm;
import sublabel.solver.BackendChoice;

/** Prints what each of the choices given comes to: the back end that ran, or the refusal. */
final class Probe {
  private Probe() {}

  public static void main(String[] choices) {
    GpuAdmission.admits(GpuAdmission.LEAST_BYTES);
    for (String choice : choices) {
      try {
        System.out.println(
            Problems.of(Kind.DIRECT, Norm.ISOTROPIC, 5, 5)
                .solve(BackendChoice.valueOf(choice))
                .statistics()
                .backend());
      } catch (InvalidInputException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
