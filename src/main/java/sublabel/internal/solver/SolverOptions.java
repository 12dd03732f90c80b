package sublabel.internal.solver;

import sublabel.internal.options.Check;
import sublabel.internal.options.Key;
import sublabel.internal.options.OptionSet;
import sublabel.model.Relaxation;
import sublabel.solver.BackendChoice;
import sublabel.solver.SolverSettings;

/** The keys behind {@link SolverSettings}, which says what they mean. */
public final class SolverOptions {
  /** The options that commands offer and reports list. */
  public static final OptionSet OFFERED = new OptionSet();

  /** Those, and the ones that only Java code sets. */
  public static final OptionSet ALL = new OptionSet(OFFERED);

  /** Those, and the ones that jobs do not hand on, as they also solve trials and margins. */
  public static final OptionSet DIRECT_USE = new OptionSet(ALL);

  public static final Key<Relaxation> RELAXATION =
      OFFERED.choice("relaxation", Relaxation.SUBLABEL);
  public static final Key<Boolean> REFINE = OFFERED.flag("refine", true);
  public static final Key<Double> TOLERANCE = OFFERED.number("tolerance", 1e-3, Check.NOT_NEGATIVE);
  public static final Key<Integer> ITERATIONS =
      OFFERED.integer("iterations", 2000, Check.atLeast(1));
  public static final Key<Integer> THREADS =
      OFFERED.integer(
          "threads",
          Runtime.getRuntime().availableProcessors(),
          Check.atLeast(1)
              .and(
                  Check.that(
                      count -> count <= SolverSettings.MAX_THREADS,
                      "at most " + SolverSettings.MAX_THREADS)));
  public static final Key<BackendChoice> BACKEND =
      OFFERED.choice("backend", BackendChoice.AUTO, (name, choice) -> Backends.require(choice));
  public static final Key<Integer> REFINEMENT_STEPS =
      ALL.integer("refinementSteps", 100, Check.atLeast(1));

  /** Whether a large image is cut into tiles whatever the heap; see {@link TiledSolve}. */
  public static final Key<Boolean> FIXED_TILES = ALL.flag("fixedTiles", false);

  public static final Key<Integer> BAND_MOVES = ALL.integer("bandMoves", 3, Check.atLeast(0));
  public static final Key<Long> MEMORY_LIMIT =
      ALL.bytes("memoryLimit", Check.<Long>that(bytes -> bytes >= 0, "0 or more"));

  public static final Key<Boolean> CERTIFY = DIRECT_USE.flag("certify", false);

  private SolverOptions() {}
}
