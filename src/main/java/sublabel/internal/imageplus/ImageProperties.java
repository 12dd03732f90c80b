package sublabel.internal.imageplus;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.measure.Calibration;
import java.util.OptionalDouble;
import sublabel.image.Hyperstack;

/** What a job knows of an image that ImageJ has no field for, kept among its properties. */
public final class ImageProperties {
  /** A text property, which ImageJ saves in a TIFF and shows under Image > Show Info. */
  private static final String NO_DATA = "NoData";

  private static final String Z_STEP_STATED = "sublabel.zStepStated";

  private ImageProperties() {}

  /** Notes the value that stands for no data, as the float that such a pixel is read as. */
  public static void setNoData(ImagePlus image, double value) {
    double size = Math.abs(value);
    // Some writers print the extreme floats with six digits.
    boolean extreme = Double.isFinite(value) && size > Float.MAX_VALUE * (1 - 2e-6);
    double held = extreme ? Math.copySign(Float.MAX_VALUE, value) : (float) value;
    image.setProp(NO_DATA, Double.toString(held));
  }

  /** Returns the value that stands for no data. */
  public static OptionalDouble noData(ImagePlus image) {
    String text = image.getProp(NO_DATA);
    try {
      return text == null ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(text));
    } catch (NumberFormatException anotherProgramsProperty) {
      return OptionalDouble.empty();
    }
  }

  /** Notes whether the file gives the distance between slices. */
  public static void setZStepStated(ImagePlus image, boolean stated) {
    image.setProperty(Z_STEP_STATED, stated ? Boolean.TRUE : null);
  }

  /** Returns whether the file gave the distance between slices, whoever opened it. */
  public static boolean isZStepStated(ImagePlus image) {
    FileInfo file = image.getOriginalFileInfo();
    return image.getProperty(Z_STEP_STATED) != null
        || (file != null && file.description != null && file.description.contains("\nspacing="));
  }

  /** Returns a job's image with these properties. */
  static Hyperstack read(ImagePlus image, Hyperstack plain) {
    OptionalDouble noData = noData(image);
    Hyperstack stack = noData.isPresent() ? plain.withNoData(noData.getAsDouble()) : plain;
    return isZStepAssumed(image) ? stack.withUnknownZStep() : stack;
  }

  /** Gives the image of a result its properties. */
  static void write(Hyperstack result, ImagePlus image) {
    result.noData().ifPresent(value -> setNoData(image, value));
    setZStepStated(image, result.isZStepKnown() && image.getCalibration().scaled());
  }

  /** ImageJ's default of 1 misleads only beside a unit: without one, heights count slices. */
  private static boolean isZStepAssumed(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    return calibration.scaled() && calibration.pixelDepth == 1 && !isZStepStated(image);
  }
}
