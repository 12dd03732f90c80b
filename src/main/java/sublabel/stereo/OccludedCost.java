package sublabel.stereo;

import sublabel.model.LabelSpace;
import sublabel.model.SampledCost;

/**
 * A matching cost in which pixels that failed the left-right check are drawn to their filled-in
 * disparity f instead, at the cost min(1, slope |u - f|). What they match is chance.
 */
final class OccludedCost implements SampledCost {
  private static final float SLOPE = 0.4f;

  private final SampledCost matching;
  private final DisparityEstimate estimate;
  private final float firstDisparity;

  OccludedCost(SampledCost matching, DisparityEstimate estimate) {
    this.matching = matching;
    this.estimate = estimate;
    this.firstDisparity = (float) matching.samples().min();
  }

  @Override
  public LabelSpace samples() {
    return matching.samples();
  }

  @Override
  public float sample(int pixel, int index) {
    return estimate.isValid(pixel) ? matching.sample(pixel, index) : prior(pixel, index);
  }

  @Override
  public void sampleRun(int firstPixel, int count, int[] firstSample, float[][] costs) {
    matching.sampleRun(firstPixel, count, firstSample, costs);
    for (int i = 0; i < count; i++) {
      if (!estimate.isValid(firstPixel + i)) {
        for (int s = 0; s < costs.length; s++) {
          costs[s][i] = prior(firstPixel + i, firstSample[i] + s);
        }
      }
    }
  }

  private float prior(int pixel, int index) {
    float disparity = firstDisparity + (float) index / StereoView.PHASES;
    return Math.min(1, SLOPE * Math.abs(disparity - estimate.disparities()[pixel]));
  }
}
