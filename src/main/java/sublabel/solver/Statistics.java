package sublabel.solver;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import sublabel.internal.runtime.Findings;

/** How good a solution is and how it was reached. Immutable. */
public final class Statistics implements Serializable {
  private static final long serialVersionUID = 1;

  private final double energy;
  private final double lowerBound;
  private final double gap;
  private final int iterations;
  private final boolean converged;
  private final String backend;
  private final int tiles;
  private final Findings findings;

  private Statistics(
      double energy,
      double lowerBound,
      double gap,
      int iterations,
      boolean converged,
      String backend,
      int tiles,
      Findings findings) {
    this.energy = energy;
    this.lowerBound = lowerBound;
    this.gap = gap;
    this.iterations = iterations;
    this.converged = converged;
    this.backend = backend;
    this.tiles = tiles;
    this.findings = findings;
  }

  /**
   * Returns the statistics of one solve in one piece. A NaN lower bound means that none is proven.
   */
  public static Statistics of(
      double energy,
      double lowerBound,
      double gap,
      int iterations,
      boolean converged,
      String backend) {
    return new Statistics(
        energy, lowerBound, gap, iterations, converged, backend, 1, Findings.NONE);
  }

  /**
   * Returns the statistics of a result that is optimal with no iteration, such as that of a blank
   * image.
   */
  public static Statistics exact(double energy) {
    return new Statistics(energy, energy, 0, 0, true, "cpu", 1, Findings.NONE);
  }

  /**
   * Returns the statistics of this and an independent problem together, such as two slices:
   * energies and bounds add up, and the worse gap, iteration count and tile count stand.
   */
  public Statistics plus(Statistics other) {
    return new Statistics(
        energy + other.energy,
        lowerBound + other.lowerBound,
        Math.max(gap, other.gap),
        Math.max(iterations, other.iterations),
        converged && other.converged,
        backend.equals("cpu") ? other.backend : backend,
        Math.max(tiles, other.tiles),
        findings.plus(other.findings));
  }

  /** Returns a copy with another energy, for a result that was changed after the solve. */
  public Statistics withEnergy(double energy) {
    return new Statistics(energy, lowerBound, gap, iterations, converged, backend, tiles, findings);
  }

  /** Returns a copy that also counts the iterations of an earlier solve that led to this one. */
  public Statistics after(Statistics earlier) {
    return new Statistics(
        energy,
        lowerBound,
        gap,
        iterations + earlier.iterations,
        converged,
        backend,
        tiles,
        findings);
  }

  /** Returns a copy for an image that was put together from tiles, which proves no lower bound. */
  public Statistics tiled(int count, double wholeEnergy) {
    return new Statistics(
        wholeEnergy, Double.NaN, gap, iterations, converged, backend, count, findings);
  }

  /** Returns a copy that claims no lower bound. */
  public Statistics withoutLowerBound() {
    return new Statistics(energy, Double.NaN, gap, iterations, converged, backend, tiles, findings);
  }

  /** Returns a copy with a bound that was proven after the solve. */
  public Statistics withLowerBound(double bound) {
    return new Statistics(energy, bound, gap, iterations, converged, backend, tiles, findings);
  }

  /** Returns a copy with one more of the {@link #warnings}. */
  public Statistics withWarning(String warning) {
    return with(Findings.NONE.warn(warning));
  }

  /** Returns a copy with further findings of a block, for Sublabel's own jobs. */
  public Statistics with(Findings more) {
    return new Statistics(
        energy, lowerBound, gap, iterations, converged, backend, tiles, findings.plus(more));
  }

  /** Returns what the blocks found besides, for Sublabel's own jobs. */
  public Findings findings() {
    return findings;
  }

  /** Returns the true, unrelaxed energy of the result. */
  public double energy() {
    return energy;
  }

  /** Returns a value that no image's energy is under, where one is proven. */
  public OptionalDouble lowerBound() {
    return Double.isNaN(lowerBound) ? OptionalDouble.empty() : OptionalDouble.of(lowerBound);
  }

  /**
   * Returns what the lower bound proves, in words, such as "proven within 0.42% of the least
   * energy". The figure is rounded up. It is no percentage where the least energy may be 0.
   */
  public Optional<String> proof() {
    double excess = Math.max(0, energy - lowerBound);
    if (!Double.isFinite(excess)) {
      return Optional.empty();
    }
    double leastSize = lowerBound > 0 ? lowerBound : Math.max(0, -energy);
    boolean relative = leastSize > 0 || excess == 0;
    double figure = leastSize > 0 ? 100 * excess / leastSize : excess;
    String text =
        BigDecimal.valueOf(figure)
            .round(new MathContext(2, RoundingMode.UP))
            .stripTrailingZeros()
            .toPlainString();
    return Optional.of("proven within " + text + (relative ? "%" : "") + " of the least energy");
  }

  /** Returns what the user should know about the solve, a line each. */
  public List<String> warnings() {
    return findings.warnings();
  }

  /** Returns the relative gap of the relaxed problem at the stop. */
  public double gap() {
    return gap;
  }

  /** Returns the number of iterations on the relaxed problem. */
  public int iterations() {
    return iterations;
  }

  /** Returns whether the gap reached the tolerance before the iterations ran out. */
  public boolean converged() {
    return converged;
  }

  /** Returns {@code cpu} or {@code cuda}: the back end that ran. */
  public String backend() {
    return backend;
  }

  /**
   * Returns the number of tiles that the image was cut into to fit the memory; 1 if it was not cut.
   */
  public int tiles() {
    return tiles;
  }
}
