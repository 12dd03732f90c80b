package sublabel.job;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import net.imglib2.RandomAccessibleInterval;
import sublabel.internal.blocks.Destination;
import sublabel.internal.image.GivenImage;
import sublabel.internal.options.Check;
import sublabel.internal.options.Key;
import sublabel.internal.options.NoDataChoice;
import sublabel.internal.options.OptionSet;
import sublabel.internal.options.OptionValues;
import sublabel.internal.solver.SolverOptions;
import sublabel.model.LabelSpace;
import sublabel.model.Norm;
import sublabel.model.Relaxation;
import sublabel.solver.BackendChoice;
import sublabel.solver.SolverSettings;

/**
 * The options that every job has. An empty value means {@code auto}: the job chooses it. Immutable.
 */
public abstract class JobSettings {
  private static final OptionSet SHARED = new OptionSet(SolverOptions.ALL);
  private static final Key<Double> LAMBDA = SHARED.number("lambda", Check.NOT_NEGATIVE);
  private static final Key<Double> MIN = SHARED.number("min", Check.FINITE);
  private static final Key<Double> MAX = SHARED.number("max", Check.FINITE);
  private static final Key<Integer> LABELS =
      SHARED.integer("labels", (name, labels) -> LabelSpace.requireLabels(labels));
  private static final Key<Norm> TV = SHARED.choice("tv", Norm.ISOTROPIC);
  private static final Key<NoDataChoice> NO_DATA =
      SHARED.parsed("nodata", NoDataChoice.class, NoDataChoice::parse);

  private final OptionValues values;
  private final Destination destination;

  /** Takes the values of a builder, and refuses an empty range. */
  protected JobSettings(Builder<?> builder) {
    values = builder.values;
    destination = builder.destination;
    if (min().isPresent() && max().isPresent()) {
      LabelSpace.requireRange(min().getAsDouble(), max().getAsDouble());
    }
  }

  /** Returns the set in which one of Sublabel's jobs declares its own keys. */
  protected static OptionSet newOptionSet() {
    return new OptionSet(SHARED);
  }

  /** Returns the values by their keys, for Sublabel's own packages. */
  public final OptionValues values() {
    return values;
  }

  /** Returns where the results go, for Sublabel's own packages. */
  public final Destination destination() {
    return destination;
  }

  /** Returns what was chosen for {@code nodata}, for Sublabel's own packages. */
  public final Optional<NoDataChoice> noDataChoice() {
    return values.find(NO_DATA);
  }

  /** Returns the weight of the total variation. */
  public final OptionalDouble lambda() {
    return values().number(LAMBDA);
  }

  /** Returns the least value of the result. */
  public final OptionalDouble min() {
    return values().number(MIN);
  }

  /** Returns the greatest value of the result. */
  public final OptionalDouble max() {
    return values().number(MAX);
  }

  /** Returns the number of labels. */
  public final OptionalInt labels() {
    return values().integer(LABELS);
  }

  /** Returns the kind of total variation. */
  public final Norm tv() {
    return values().get(TV);
  }

  /** Returns the solver's settings, with the job's own stopping rule where the user gave none. */
  public final SolverSettings solver(double defaultTolerance, int defaultIterations) {
    SolverSettings.Builder solver =
        SolverSettings.builder().tolerance(defaultTolerance).iterations(defaultIterations);
    values
        .given()
        .forEach(
            (name, value) -> {
              if (SolverOptions.ALL.has(name)) {
                solver.option(name, value);
              }
            });
    return solver.build();
  }

  /**
   * Sets the options that every job has. Each method refuses a bad value at once.
   *
   * @param <B> the job's own builder
   */
  public abstract static class Builder<B extends Builder<B>> {

    private OptionValues values;
    private Destination destination = Destination.HEAP;

    /** Starts from the defaults. */
    protected Builder() {
      this(newOptionSet());
    }

    /** Starts from the defaults of one of Sublabel's jobs. */
    protected Builder(OptionSet keys) {
      values = new OptionValues(keys);
    }

    /** Returns this builder. */
    protected abstract B self();

    /** Sets a key, for Sublabel's own builders. */
    protected final <T> B set(Key<T> key, T value) {
      return option(key.name(), Objects.requireNonNull(value));
    }

    /**
     * Sets any option by its key in the manual, from a value as {@link Report#options} holds it, or
     * from its text. The voxel spacing is no option here: it belongs to the image.
     */
    public final B option(String key, Object value) {
      values = values.with(key, value);
      return self();
    }

    /** Sets where the results go, for Sublabel's own hosts. */
    public final B destination(Destination destination) {
      this.destination = destination;
      return self();
    }

    /**
     * Has the main result written into an image of your own, such as a cell image that is larger
     * than the heap. It needs the result's size, may have any real type, and must share no pixels
     * with an input.
     */
    public final B into(RandomAccessibleInterval<?> image) {
      return into(Destination.MAIN, image);
    }

    /** Does the same for a further result, by its name in {@link Result#extras}. */
    public final B into(String result, RandomAccessibleInterval<?> image) {
      return destination(new GivenImage(destination, result, image));
    }

    /**
     * Sets the value that stands for no data. Such pixels are left out, and come back as no data.
     * By default it is the value that the image declares, and the least and the greatest float.
     */
    public final B noData(double value) {
      return set(NO_DATA, NoDataChoice.of(value));
    }

    /** Takes every finite value for data, whatever the image declares. */
    public final B noDataNone() {
      return set(NO_DATA, NoDataChoice.NONE);
    }

    /** Sets the weight of the total variation. */
    public B lambda(double lambda) {
      return set(LAMBDA, lambda);
    }

    /** Sets the least value of the result, in the result's unit. */
    public B min(double min) {
      return set(MIN, min);
    }

    /** Sets the greatest value of the result, in the result's unit. */
    public B max(double max) {
      return set(MAX, max);
    }

    /** Sets the number of labels, the paper's L. */
    public B labels(int labels) {
      return set(LABELS, labels);
    }

    /** Sets the kind of total variation; isotropic by default. */
    public B tv(Norm tv) {
      return set(TV, tv);
    }

    /** Sets what stands in for the cost between labels; sublabel by default. */
    public B relaxation(Relaxation relaxation) {
      return set(SolverOptions.RELAXATION, relaxation);
    }

    /**
     * Sets whether the result descends on the true energy after the relaxation; true by default.
     */
    public B refine(boolean refine) {
      return set(SolverOptions.REFINE, refine);
    }

    /** Sets the relative gap at which the iteration stops. */
    public B tolerance(double tolerance) {
      return set(SolverOptions.TOLERANCE, tolerance);
    }

    /** Sets the most iterations. */
    public B iterations(int iterations) {
      return set(SolverOptions.ITERATIONS, iterations);
    }

    /** Sets where the iterations run; auto by default. */
    public B backend(BackendChoice backend) {
      return set(SolverOptions.BACKEND, backend);
    }

    /** Sets the number of CPU threads; all cores by default. */
    public B threads(int threads) {
      return set(SolverOptions.THREADS, threads);
    }

    /** Sets the most bytes for the solver's state; by default it may take the free heap. */
    public B memoryLimit(long bytes) {
      return set(SolverOptions.MEMORY_LIMIT, bytes);
    }
  }
}
