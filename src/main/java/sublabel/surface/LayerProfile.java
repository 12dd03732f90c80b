package sublabel.surface;

import java.io.Serializable;
import java.util.Arrays;
import sublabel.internal.filter.Quantiles;

/** The mean evidence of each of a frame's {@link Layers}. Immutable. */
final class LayerProfile implements Serializable {
  private static final long serialVersionUID = 1;

  /** Layers within so many widths of each other are the same. */
  static final double SAME_LAYER = 3;

  /** The contrast that a sheet has at the least. Noise alone stays under half of it. */
  private static final double CLEAR = 0.08;

  /** The part of the best layer's contrast from which another could just as well be the sheet. */
  private static final double RIVAL = 0.7;

  /** The layer with the most evidence. */
  final int best;

  /** The standard deviation of a typical peak, in slices. */
  final double width;

  /** The evidence over that of the lower quartile of the layers. */
  private final double[] excess;

  LayerProfile(double[] means, double width) {
    this.width = width;
    double floor = Quantiles.of(means, 0.25);
    excess = Arrays.stream(means).map(mean -> Math.max(0, mean - floor)).toArray();
    int greatest = 0;
    for (int layer = 1; layer < means.length; layer++) {
      greatest = means[layer] > means[greatest] ? layer : greatest;
    }
    best = greatest;
  }

  /** Returns how far the best layer stands out, from 0 to 1. */
  double contrast() {
    return excess[best];
  }

  /** Returns whether the best layer is more than noise. */
  boolean isClear() {
    return contrast() > CLEAR;
  }

  /** Returns a score that is high for a layer that covers much of the image and is thin. */
  double sheetness() {
    return contrast() / Math.sqrt(width);
  }

  /** Returns whether a separate layer has nearly as much evidence as the best. */
  boolean hasRival() {
    for (int direction = -1; direction <= 1; direction += 2) {
      double valley = excess[best];
      for (int layer = best; layer >= 0 && layer < excess.length; layer += direction) {
        valley = Math.min(valley, excess[layer]);
        if (excess[layer] > RIVAL * excess[best] && valley < 0.7 * excess[layer]) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether another frame's best layer is this frame's. */
  boolean agreesWith(LayerProfile other) {
    return Math.abs(counterpart(other) - best) < SAME_LAYER * width;
  }

  /**
   * Returns the layer that is another frame's best. The profiles are matched as a whole, so the
   * tissue may drift along z.
   */
  int counterpart(LayerProfile other) {
    int length = excess.length;
    int bestShift = 0;
    double bestMatch = 0;
    for (int shift = 1 - length; shift < length; shift++) {
      double match = 0;
      for (int z = Math.max(0, -shift); z < Math.min(length, length - shift); z++) {
        match += other.excess[z] * excess[z + shift];
      }
      // Of two matches that are about as good, the nearer one is the same layer.
      match /= 1 + 2.0 * Math.abs(shift) / length;
      if (match > bestMatch) {
        bestMatch = match;
        bestShift = shift;
      }
    }
    return other.best + bestShift;
  }
}
