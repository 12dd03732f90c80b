package sublabel.command;

import org.scijava.plugin.Parameter;
import sublabel.command.Declare.Setting;
import sublabel.command.Option.Kind;
import sublabel.internal.dialog.Show;

/**
 * The command of a job that minimises a cost plus total variation, with the options of that energy
 * and of the solver.
 *
 * @param <S> the job's settings
 */
abstract class EnergyCommand<S> extends JobCommand<S> {
  @Parameter(
      label = "Smoothing (lambda)",
      description = "Weight of the total variation: more gives a smoother result.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, basic = true)
  @Show(advanced = true)
  String lambda = Option.AUTO;

  @Parameter(
      label = "Minimum",
      description = "The least value of the result, in its unit.",
      required = false,
      persist = false)
  @Setting(Kind.NUMBER)
  String min = Option.AUTO;

  @Parameter(
      label = "Maximum",
      description = "The greatest value of the result, in its unit.",
      required = false,
      persist = false)
  @Setting(Kind.NUMBER)
  String max = Option.AUTO;

  @Parameter(
      label = "Labels",
      description =
          "Number of labels, at least 2. More follow the cost more closely, and take more time and memory.",
      required = false,
      persist = false)
  @Setting(Kind.INTEGER)
  String labels = Option.AUTO;

  @Parameter(
      label = "Relaxation",
      description =
          "The cost between two labels: a convex piece (sublabel) or a straight line (baseline).",
      choices = {"sublabel", "baseline"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  String relaxation = "sublabel";

  @Parameter(
      label = "Total variation",
      description = "Isotropic favours no direction; anisotropic favours edges along the axes.",
      choices = {"isotropic", "anisotropic"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  String tv = "isotropic";

  @Parameter(
      label = "Refine on the true energy",
      description =
          "Descend on the true energy after the relaxation. Without it, the result is that of the paper.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  String refine = "true";

  @Parameter(
      label = "Tolerance",
      description = "Stop at this relative gap between the relaxed energy and its lower bound.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, unit = "relative gap")
  String tolerance = Option.AUTO;

  @Parameter(
      label = "Iterations",
      description = "Stop after this many iterations, even over the tolerance.",
      required = false,
      persist = false)
  @Setting(value = Kind.INTEGER, unit = "at most")
  String iterations = Option.AUTO;
}
