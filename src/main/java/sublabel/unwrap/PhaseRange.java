package sublabel.unwrap;

import sublabel.model.InvalidInputException;
import sublabel.model.LabelSpace;

/** Completes the range and the labels that the user gave, in the input's unit. */
final class PhaseRange {
  private PhaseRange() {}

  /** Returns the labels for estimates that run from low to high, with a cycle to spare each way. */
  static LabelSpace around(double low, double high, double period, UnwrapSettings settings) {
    double min = period * (Math.floor(low / period) - 1);
    double max = period * (Math.ceil(high / period) + 1);
    if (settings.min().isPresent()) {
      min = settings.min().getAsDouble();
      max = settings.max().orElse(min + period * Math.max(1, Math.ceil((max - min) / period)));
    } else if (settings.max().isPresent()) {
      max = settings.max().getAsDouble();
      min = max - period * Math.max(1, Math.ceil((max - min) / period));
    }
    return settings.labels().isPresent()
        ? LabelSpace.of(min, max, settings.labels().getAsInt())
        : UnwrapDefaults.labels(min, max, period, UnwrapDefaults.solver(settings).refine());
  }

  /** Refuses a range at which floats no longer hold a phase. */
  static void requireNear(double period, UnwrapSettings settings) {
    double farthest =
        Math.max(Math.abs(settings.min().orElse(0)), Math.abs(settings.max().orElse(0)));
    if (farthest > PhaseSource.MAX_CYCLES * period) {
      throw new InvalidInputException(
          "min and max must lie within " + PhaseSource.MAX_CYCLES + " periods of 0.");
    }
  }
}
