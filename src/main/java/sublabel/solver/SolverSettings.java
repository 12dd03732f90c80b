package sublabel.solver;

import java.util.Objects;
import sublabel.internal.options.Key;
import sublabel.internal.options.OptionValues;
import sublabel.internal.solver.SolverOptions;
import sublabel.model.Relaxation;

/** How an energy is minimised. Immutable. */
public final class SolverSettings {
  /** The most threads that can be asked for. */
  public static final int MAX_THREADS = 1024;

  private final OptionValues values;

  private SolverSettings(Builder builder) {
    values = builder.values;
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder(new OptionValues(SolverOptions.DIRECT_USE));
  }

  /** Returns a builder that holds these settings. */
  public Builder toBuilder() {
    return new Builder(values);
  }

  /** Returns the values by their keys, for Sublabel's own packages. */
  public OptionValues values() {
    return values;
  }

  /** Returns what stands in for the cost between labels. */
  public Relaxation relaxation() {
    return values.get(SolverOptions.RELAXATION);
  }

  /** Returns whether the rounded result descends on the true energy. */
  public boolean refine() {
    return values.get(SolverOptions.REFINE);
  }

  /** Returns the number of steps of that descent. */
  public int refinementSteps() {
    return values.get(SolverOptions.REFINEMENT_STEPS);
  }

  /** Returns whether a solve goes on to prove how near the least energy its result is. */
  public boolean certify() {
    return values.get(SolverOptions.CERTIFY);
  }

  /** Returns the relative gap at which the iteration stops. */
  public double tolerance() {
    return values.get(SolverOptions.TOLERANCE);
  }

  /** Returns the most iterations. */
  public int iterations() {
    return values.get(SolverOptions.ITERATIONS);
  }

  /** Returns how often a band may be moved. */
  public int bandMoves() {
    return values.get(SolverOptions.BAND_MOVES);
  }

  /** Returns where the iterations run. */
  public BackendChoice backend() {
    return values.get(SolverOptions.BACKEND);
  }

  /** Returns the number of CPU threads. */
  public int threads() {
    return values.get(SolverOptions.THREADS);
  }

  /** Returns the most bytes that the solver's state may take. */
  public long memoryLimit() {
    return values.get(SolverOptions.MEMORY_LIMIT);
  }

  /** Builds settings. Each method refuses a bad value at once. */
  public static final class Builder {

    private OptionValues values;

    private Builder(OptionValues values) {
      this.values = values;
    }

    /** Sets an option by the name of its method here, from a value or its text. */
    public Builder option(String name, Object value) {
      values = values.with(name, value);
      return this;
    }

    /** Sets what stands in for the cost between labels; sublabel by default. */
    public Builder relaxation(Relaxation relaxation) {
      return set(SolverOptions.RELAXATION, relaxation);
    }

    /** Sets whether the rounded result descends on the true energy; true by default. */
    public Builder refine(boolean refine) {
      return set(SolverOptions.REFINE, refine);
    }

    /** Sets the number of steps of that descent; 100 by default. */
    public Builder refinementSteps(int steps) {
      return set(SolverOptions.REFINEMENT_STEPS, steps);
    }

    /**
     * Sets whether a solve goes on to prove a {@link Statistics#lowerBound}; false by default. That
     * takes many times as long, and needs a piecewise quadratic or a sampled cost. If the proof
     * meets an image of lower energy, that one is the result.
     */
    public Builder certify(boolean certify) {
      return set(SolverOptions.CERTIFY, certify);
    }

    /** Sets the relative gap at which the iteration stops; 0.001 by default. */
    public Builder tolerance(double tolerance) {
      return set(SolverOptions.TOLERANCE, tolerance);
    }

    /** Sets the most iterations; 2000 by default. */
    public Builder iterations(int iterations) {
      return set(SolverOptions.ITERATIONS, iterations);
    }

    /**
     * Sets how often a band may be centred again when the result touches its edge; 3 by default.
     */
    public Builder bandMoves(int moves) {
      return set(SolverOptions.BAND_MOVES, moves);
    }

    /** Sets where the iterations run; auto by default. CUDA is refused if no GPU works. */
    public Builder backend(BackendChoice backend) {
      return set(SolverOptions.BACKEND, backend);
    }

    /** Sets the number of CPU threads; all cores by default. The result does not depend on it. */
    public Builder threads(int threads) {
      return set(SolverOptions.THREADS, threads);
    }

    /**
     * Sets the most bytes for the solver's state; past that, or past the free heap, it works in
     * tiles.
     */
    public Builder memoryLimit(long bytes) {
      return set(SolverOptions.MEMORY_LIMIT, bytes);
    }

    /** Returns the settings. */
    public SolverSettings build() {
      return new SolverSettings(this);
    }

    private <T> Builder set(Key<T> key, T value) {
      return option(key.name(), Objects.requireNonNull(value));
    }
  }
}
