package sublabel.denoise;

import java.io.Serializable;
import java.util.Map;
import sublabel.internal.options.Key;
import sublabel.internal.options.PerChannel;
import sublabel.model.Energy;
import sublabel.model.Grid;
import sublabel.solver.Progress;
import sublabel.solver.Solution;

/**
 * A model with its weights settled for one channel, so that all slices and frames are treated
 * alike.
 */
interface Denoiser extends Serializable {
  /** Returns the weights by their options. */
  Map<Key<PerChannel>, Double> weights();

  /** Returns the estimated standard deviation of the noise, or NaN if no weight needed it. */
  double sigma();

  /** Returns the number of labels that suits this channel; 0 stands for no lifting. */
  int suitableLabels();

  /** Returns the energy of a block's values, on the scale of [0, 1]. */
  Energy energy(float[] values, Grid grid, DenoisePlan plan);

  /** Denoises the values of a block, on the scale of [0, 1]. */
  Solution solve(float[] values, Grid grid, DenoisePlan plan, Progress progress);
}
