package sublabel.internal.imageplus;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Optional;
import sublabel.image.Hyperstack;
import sublabel.internal.units.LengthUnits;

/**
 * Converts between a calibration, whose axes each have a unit, and a voxel spacing, which has one.
 * That is the unit of z, because heights are measured along z.
 */
public final class Spacing {
  /** The property by which a file's reader tells whether the file gave a z step. */
  private static final String Z_STEP_KNOWN = "ZStepKnown";

  private Spacing() {}

  /** Returns an image with the spacing of a calibration. */
  static Hyperstack read(Calibration calibration, Hyperstack image) {
    return image
        .withSpacing(
            step(calibration.pixelWidth) * factor(calibration.getXUnit(), calibration),
            step(calibration.pixelHeight) * factor(calibration.getYUnit(), calibration),
            step(calibration.pixelDepth))
        .withUnitOfX(factor(calibration.getXUnit(), calibration));
  }

  /** Returns the distance between an image's slices in the unit of x, if it is known. */
  public static Optional<Double> zStep(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    String said = image.getProp(Z_STEP_KNOWN);
    // ImageJ has 1 where nobody gave a step.
    boolean known = said == null ? step(calibration.pixelDepth) != 1 : Boolean.parseBoolean(said);
    return known
        ? Optional.of(step(calibration.pixelDepth) / factor(calibration.getXUnit(), calibration))
        : Optional.empty();
  }

  /** Gives a calibration the spacing of an image. A figure that agrees stays, with its sign. */
  static void write(Hyperstack image, Calibration calibration) {
    calibration.pixelWidth =
        figure(
            calibration.pixelWidth, factor(calibration.getXUnit(), calibration), image.spacing(0));
    calibration.pixelHeight =
        figure(
            calibration.pixelHeight, factor(calibration.getYUnit(), calibration), image.spacing(1));
    calibration.pixelDepth = figure(calibration.pixelDepth, 1, image.spacing(2));
  }

  private static double figure(double original, double factor, double used) {
    return step(original) * factor == used ? original : used / factor;
  }

  private static double factor(String unit, Calibration calibration) {
    return LengthUnits.factor(unit, calibration.getZUnit());
  }

  /** Files hold spacings of zero, and negative ones for an axis that runs backwards. */
  private static double step(double spacing) {
    return spacing == 0 || !Double.isFinite(spacing) ? 1 : Math.abs(spacing);
  }
}
