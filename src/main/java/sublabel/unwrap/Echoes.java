package sublabel.unwrap;

import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Source;
import sublabel.internal.options.PerChannel;
import sublabel.model.InvalidInputException;

/** The echo times of a scan's frames, by which the shorter echoes predict each longer one. */
final class Echoes {
  /** The second echo is a multiple of the first if the mean cosine of the rest is higher. */
  private static final double PROPORTIONAL = 0.5;

  private final PerChannel times;

  /** Refuses times that are not one for each frame. */
  Echoes(PerChannel times, Source image) {
    this.times = times;
    int frames = image.length(Axis.T);
    if (times.size() != frames) {
      boolean misnamed =
          times.size() > 1
              && (times.size() == image.length(Axis.Z) || times.size() == image.length(Axis.C));
      throw new InvalidInputException(
          "echoes needs one time for each frame, but has "
              + times.size()
              + " for "
              + frames
              + (misnamed ? ". The echoes must be frames, not slices or channels." : "."));
    }
  }

  /** Refuses times that do not rise. */
  static void requireRising(PerChannel times) {
    for (int echo = 1; echo < times.size(); echo++) {
      if (times.get(echo) <= times.get(echo - 1)) {
        throw new InvalidInputException(
            "echoes must rise, but " + times.get(echo) + " follows " + times.get(echo - 1) + ".");
      }
    }
  }

  /**
   * Returns the phase that the earlier echoes lead one to expect of a block, or NaN where none of
   * them has a value. It lies on the line through them, which need not pass through 0: a receiving
   * coil adds a phase of its own.
   *
   * @param estimates holds the earlier echoes, unwrapped
   */
  float[] predict(Block block, PhaseField field, Source estimates) {
    int echo = block.frame();
    float[] earlier = block.at(Axis.T, 0).read(estimates);
    if (echo == 1) {
      return scaleIfItFits(earlier, (float) (times.get(1) / times.get(0)), field);
    }
    // Where the line lacks an echo, the last one stands in for it.
    float[] prediction = new float[earlier.length];
    double[] shares = sharesInLine(echo);
    for (int other = 0; other < echo; other++) {
      block.at(Axis.T, other).read(estimates, earlier);
      for (int pixel = 0; pixel < earlier.length; pixel++) {
        prediction[pixel] += (float) shares[other] * earlier[pixel];
      }
    }
    for (int pixel = 0; pixel < earlier.length; pixel++) {
      prediction[pixel] = Float.isNaN(prediction[pixel]) ? earlier[pixel] : prediction[pixel];
    }
    return prediction;
  }

  /** Returns what each earlier echo adds to the line of least squares, at an echo's time. */
  private double[] sharesInLine(int echo) {
    double mean = 0;
    for (int other = 0; other < echo; other++) {
      mean += times.get(other) / echo;
    }
    double spread = 0;
    for (int other = 0; other < echo; other++) {
      spread += Math.pow(times.get(other) - mean, 2);
    }
    double[] shares = new double[echo];
    for (int other = 0; other < echo; other++) {
      shares[other] = 1.0 / echo + (times.get(other) - mean) * (times.get(echo) - mean) / spread;
    }
    return shares;
  }

  /** One echo gives no line: it is scaled if the coil adds little, and else stands as it is. */
  private static float[] scaleIfItFits(float[] first, float ratio, PhaseField second) {
    double cosines = 0;
    double weights = 0;
    for (int pixel = 0; pixel < first.length; pixel++) {
      if (!Float.isNaN(first[pixel])) {
        cosines += second.weight(pixel) * Angles.cos(second.phase[pixel] - ratio * first[pixel]);
        weights += second.weight(pixel);
      }
    }
    for (int pixel = 0; cosines > PROPORTIONAL * weights && pixel < first.length; pixel++) {
      first[pixel] *= ratio;
    }
    return first;
  }
}
