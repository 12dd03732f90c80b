package sublabel.denoise;

import java.io.Serializable;
import java.util.Map;
import sublabel.internal.options.Key;
import sublabel.internal.options.PerChannel;
import sublabel.internal.solver.TileSolver;
import sublabel.model.Energy;
import sublabel.model.Grid;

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

  /** Returns the way to minimise such an energy. */
  TileSolver method(Energy energy, DenoisePlan plan);
}
