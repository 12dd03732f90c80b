package sublabel.internal.imageplus;

import ij.measure.Calibration;
import sublabel.image.Hyperstack;
import sublabel.internal.units.LengthUnits;

/**
 * Converts between a calibration, whose axes each have a unit, and a voxel spacing, which has one.
 * That is the unit of z, because heights are measured along z.
 */
final class Spacing {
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
