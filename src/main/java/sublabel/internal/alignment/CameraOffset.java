package sublabel.internal.alignment;

import java.util.Arrays;
import java.util.stream.IntStream;
import sublabel.internal.filter.Quantiles;

/**
 * Finds the value that a fading stack fades toward. The contrast between large blocks falls with
 * the light alone, and their mean with it along a line, which meets the offset at no contrast.
 */
final class CameraOffset {
  /** Defocus changes that contrast too, so the light must change by this ratio at the least. */
  private static final double LEAST_RATIO = 1.5;

  /** The least contrast between blocks, as a part of their light. An even scene tells nothing. */
  private static final double LEAST_CONTRAST = 0.1;

  /** The least correlation of each slice's blocks with the typical ones. */
  private static final double LEAST_CORRELATION = 0.9;

  /** An offset under this part of the dimmest slice's mean is within the error of the fit. */
  private static final double LEAST_SHARE = 0.15;

  private CameraOffset() {}

  /** Takes the means of the blocks in each sound slice, and returns 0 unless an offset is clear. */
  static double of(double[][] slices) {
    int[] whole =
        IntStream.range(0, slices[0].length)
            .filter(b -> Arrays.stream(slices).allMatch(slice -> Double.isFinite(slice[b])))
            .toArray();
    double[] typical =
        Arrays.stream(whole)
            .mapToDouble(b -> mean(Arrays.stream(slices).mapToDouble(s -> s[b]).toArray()))
            .toArray();
    double typicalContrast = Math.sqrt(covariance(typical, typical));
    double[] means = new double[slices.length];
    double[] contrasts = new double[slices.length];
    for (int z = 0; z < slices.length; z++) {
      double[] slice = slices[z];
      double[] own = Arrays.stream(whole).mapToDouble(b -> slice[b]).toArray();
      means[z] = mean(own);
      contrasts[z] = covariance(own, typical) / typicalContrast;
      if (!(contrasts[z] > LEAST_CORRELATION * Math.sqrt(covariance(own, own)))) {
        return 0;
      }
    }
    // Over the contrast, the line is mean / contrast = light + offset / contrast. Dim slices lead.
    double[] inverses = Arrays.stream(contrasts).map(contrast -> 1 / contrast).toArray();
    double[] ratios =
        IntStream.range(0, means.length).mapToDouble(z -> means[z] * inverses[z]).toArray();
    double offset = covariance(inverses, ratios) / covariance(inverses, inverses);
    double light = mean(ratios) - offset * mean(inverses);
    double dimmest = Quantiles.of(means, 0);
    boolean clear =
        Quantiles.of(contrasts, 1) > LEAST_RATIO * Quantiles.of(contrasts, 0)
            && LEAST_CONTRAST * light < 1
            && offset > LEAST_SHARE * dimmest
            && offset < dimmest;
    return clear ? offset : 0;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  private static double covariance(double[] a, double[] b) {
    double meanA = mean(a);
    double meanB = mean(b);
    return IntStream.range(0, a.length).mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB)).sum()
        / a.length;
  }
}
