package sublabel.internal.smoothing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/** Finds the couplings and blends that have the least risk on samples of an image. */
public final class SmoothingSurvey {
  /** The multiples of the given coupling that are tried along z and along time. */
  private static final double[][] COUPLINGS = {{}, {}, {0.5, 2}, {0.35, 2.5}};

  private final NoiseModel noise;
  private final WorkerPool workers;
  private final Progress progress;
  private final ProbedPatch[] patches;

  private SmoothingSurvey(
      List<Patch> samples, NoiseModel noise, WorkerPool workers, Progress progress) {
    this.noise = noise;
    this.workers = workers;
    this.progress = progress;
    double[] weights = Importance.weights(samples, noise.level());
    List<Integer> chosen = new ArrayList<>();
    for (int index = 0; index < weights.length; index++) {
      if (weights[index] > 0) {
        chosen.add(index);
      }
    }
    patches = new ProbedPatch[chosen.size()];
    workers.forEach(
        patches.length,
        (index, worker) -> {
          int sample = chosen.get(index);
          patches[index] = new ProbedPatch(samples.get(sample), noise, weights[sample], index);
        });
  }

  /**
   * Returns the plan for an image.
   *
   * @param samples patches of one size, from where {@link Sampling} puts them
   * @param couplings for each axis 1 / spacing, in units of that along x; 0 keeps planes apart
   */
  public static SmoothingPlan plan(
      List<Patch> samples,
      NoiseModel noise,
      double[] couplings,
      WorkerPool workers,
      Progress progress) {
    if (noise.level().sigma() == 0) {
      return new SmoothingPlan(noise, couplings, Blend.NONE, Blend.NONE);
    }
    return new SmoothingSurvey(samples, noise, workers, progress).plan(couplings);
  }

  private SmoothingPlan plan(double[] given) {
    FirstPass best = new FirstPass(given);
    for (int axis = 0; axis < given.length; axis++) {
      for (double factor : COUPLINGS[axis]) {
        if (patches.length > 0 && patches[0].grid().length(axis) > 1) {
          double[] couplings = best.couplings.clone();
          couplings[axis] = factor * given[axis];
          FirstPass other = new FirstPass(couplings);
          best = other.risk < best.risk ? other : best;
        }
      }
    }
    FirstPass first = best;
    Risk risk = risk(first.couplings, Estimators.SECOND, first::secondEstimates);
    return new SmoothingPlan(noise, first.couplings, first.blend, new Blend(risk.minimise()));
  }

  /** Sums the risks of the patches in their order, so that threads do not matter. */
  private Risk risk(
      double[] couplings, int count, BiFunction<Estimators, Integer, float[][][]> estimates) {
    Risk[] risks = new Risk[patches.length];
    @Nullable Estimators[] scratch = new Estimators[workers.threads()];
    workers.forEach(
        patches.length,
        (index, worker) -> {
          progress.checkCancelled();
          Estimators estimators = scratch[worker];
          if (estimators == null) {
            estimators = new Estimators(patches[index].grid(), noise.spectrum(), couplings, 1);
            scratch[worker] = estimators;
          }
          risks[index] = patches[index].risk(estimates.apply(estimators, index));
        });
    Risk sum = new Risk(count);
    for (Risk risk : risks) {
      sum.add(risk);
    }
    return sum;
  }

  /** The first pass at some couplings, on every patch. */
  private final class FirstPass {
    final double[] couplings;
    final Blend blend;
    final double risk;

    /** By patch, plain or probed copy, and estimate. */
    private final float[][][][] results = new float[patches.length][2][Estimators.FIRST][];

    FirstPass(double[] couplings) {
      this.couplings = couplings;
      Risk sum = risk(couplings, Estimators.FIRST, this::firstEstimates);
      double[] weights = sum.minimise();
      blend = new Blend(weights);
      risk = sum.at(weights);
    }

    private float[][][] firstEstimates(Estimators estimators, int patch) {
      for (int copy = 0; copy < 2; copy++) {
        for (int index = 0; index < Estimators.FIRST; index++) {
          results[patch][copy][index] = estimators.first(index, patches[patch].observed[copy]);
        }
      }
      return results[patch];
    }

    float[][][] secondEstimates(Estimators estimators, int patch) {
      float[][][] second = new float[2][Estimators.SECOND][];
      for (int copy = 0; copy < 2; copy++) {
        Observation observed = patches[patch].observed[copy];
        float[][] first = results[patch][copy];
        float[] pilot = blend.of(observed, index -> first[index]);
        for (int index = 0; index < Estimators.SECOND; index++) {
          second[copy][index] =
              estimators.second(index, observed, pilot, new int[couplings.length]);
        }
      }
      return second;
    }
  }
}
