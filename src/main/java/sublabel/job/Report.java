package sublabel.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import sublabel.internal.options.Key;
import sublabel.internal.options.PerChannel;
import sublabel.internal.solver.SolverOptions;
import sublabel.internal.solver.cuda.GpuAdmission;
import sublabel.model.Norm;
import sublabel.solver.SolverSettings;
import sublabel.solver.Statistics;

/**
 * What a run found and how. Values of options and details are numbers, booleans or strings, or
 * lists of numbers where each channel has its own. Immutable.
 */
public final class Report {
  private static final String PROOF = "proof";

  private final Statistics statistics;
  private final double seconds;
  private final Map<String, Object> options;
  private final Map<String, Object> details;
  private final List<String> warnings;

  private Report(Builder builder, Statistics statistics, List<String> warnings) {
    this.statistics = statistics;
    this.seconds = (System.nanoTime() - builder.start) * 1e-9;
    this.options = Collections.unmodifiableMap(new LinkedHashMap<>(builder.options));
    this.details = Collections.unmodifiableMap(new LinkedHashMap<>(builder.details));
    this.warnings = Collections.unmodifiableList(warnings);
  }

  private Report(Report report, Map<String, Object> options) {
    this.statistics = report.statistics;
    this.seconds = report.seconds;
    this.options = Collections.unmodifiableMap(options);
    this.details = report.details;
    this.warnings = report.warnings;
  }

  /** Returns a copy with one more option. */
  Report withOption(String key, Object value) {
    Map<String, Object> all = new LinkedHashMap<>(options);
    all.put(key, value);
    return new Report(this, all);
  }

  /** Returns a builder, and starts the clock for {@link #seconds}. */
  public static Builder start() {
    return new Builder();
  }

  /**
   * Returns the true, unrelaxed energy of the result, before it was converted to the output's type.
   */
  public double energy() {
    return statistics.energy();
  }

  /** Returns a value that no image's energy is under, where one is proven. */
  public OptionalDouble lowerBound() {
    return statistics.lowerBound();
  }

  /** Returns what {@code certify} has proven, in the words of {@link Statistics#proof}. */
  public Optional<String> proof() {
    return Optional.ofNullable((String) details.get(PROOF));
  }

  /**
   * Returns the relative gap of the relaxed problem at the stop; of several solves, the largest.
   */
  public double gap() {
    return statistics.gap();
  }

  /** Returns the number of iterations; of several solves, the largest. */
  public int iterations() {
    return statistics.iterations();
  }

  /** Returns whether every solve reached the tolerance. */
  public boolean converged() {
    return statistics.converged();
  }

  /** Returns the time from pixels in memory to the result in memory. */
  public double seconds() {
    return seconds;
  }

  /** Returns {@code cpu} or {@code cuda}: the back end that ran. */
  public String backend() {
    return statistics.backend();
  }

  /** Returns every option by its key, with {@code auto} resolved: enough to repeat the run. */
  public Map<String, Object> options() {
    return options;
  }

  /** Returns what the job found besides, such as the noise level. */
  public Map<String, Object> details() {
    return details;
  }

  /** Returns what the user should know about the result, a line each. */
  public List<String> warnings() {
    return warnings;
  }

  /** Collects a report while a job runs. */
  public static final class Builder {
    private final long start = System.nanoTime();
    private final Map<String, Object> options = new LinkedHashMap<>();
    private final Map<String, Object> details = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private Builder() {}

    /** Records an option's resolved value. A choice is recorded as its lower-case name. */
    public Builder option(String key, Object value) {
      options.put(key, plain(value));
      return this;
    }

    /** Records the shared options that need no data: all but lambda, min, max and labels. */
    public Builder options(JobSettings job, SolverSettings solver) {
      return options(job.tv(), solver);
    }

    /** Records the kind of total variation and the solver's settings. */
    public Builder options(Norm tv, SolverSettings solver) {
      option("tv", tv);
      for (Key<?> key : SolverOptions.OFFERED.ownKeys()) {
        option(key.name(), solver.values().get(key));
      }
      return this;
    }

    /** Records a finding that is no option. */
    public Builder detail(String key, Object value) {
      details.put(key, plain(value));
      return this;
    }

    /** Records a warning, once however often it is given. */
    public synchronized Builder warn(String warning) {
      if (!warnings.contains(warning)) {
        warnings.add(warning);
      }
      return this;
    }

    /**
     * Stops the clock. It records the back end and the tiles, and warns if the iterations ran out.
     */
    public Report finish(Statistics statistics) {
      if ("auto".equals(options.get("backend"))) {
        GpuAdmission.warning().ifPresent(this::warn);
      }
      option("backend", statistics.backend());
      detail("tiles", statistics.tiles());
      if (Boolean.TRUE.equals(options.get("certify"))) {
        statistics.proof().ifPresent(proof -> detail(PROOF, proof));
      }
      statistics.warnings().forEach(this::warn);
      List<String> all = new ArrayList<>(warnings);
      if (!statistics.converged()) {
        all.add(
            String.format(
                Locale.ROOT,
                "The iterations ran out at a gap of %.2g, over the tolerance; raise iterations to go on.",
                statistics.gap()));
      }
      return new Report(this, statistics, all);
    }

    private static Object plain(Object value) {
      if (value instanceof Enum) {
        return ((Enum<?>) value).name().toLowerCase(Locale.ROOT);
      }
      return value instanceof PerChannel ? ((PerChannel) value).reported() : value;
    }
  }
}
