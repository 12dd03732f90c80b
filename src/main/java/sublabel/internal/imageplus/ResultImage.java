package sublabel.internal.imageplus;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import sublabel.command.ImageOutput;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.job.Report;
import sublabel.job.Result;

/** Makes an ImageJ image of a result, with the metadata of the image that it came from. */
public final class ResultImage {
  private ResultImage() {}

  /**
   * Returns the images of a result by the names of the job's outputs, the main one first. Each has
   * a title, a LUT and a display range, and what applies of the source's calibration and slice
   * labels. They take over the result's pixels, so the result's images must not be used afterwards.
   *
   * @param source the image that was the job's main input
   */
  public static Map<String, ImagePlus> allOf(Job job, Result result, ImagePlus source) {
    Map<String, ImagePlus> images = new LinkedHashMap<>();
    for (ImageOutput output : job.outputs()) {
      output
          .in(result)
          .ifPresent(
              stack -> images.put(output.name(), of(stack, output, source, result.report())));
    }
    return images;
  }

  /** Returns the image of one output of a run. It takes over the result's pixels. */
  public static ImagePlus of(
      Hyperstack result, ImageOutput output, ImagePlus source, Report report) {
    ImageStack planes = planes(result);
    boolean floats = "float".equals(report.options().get("output"));
    if (output.values() == Values.INTENSITY && !floats && planes.getBitDepth() == Float.SIZE) {
      planes = inStoredValues(planes, source);
    }
    return of(planes, result, output, source);
  }

  /**
   * Returns the image of one output whose planes are in a stack already, which may be virtual and
   * show only a corner of each. No pixel is changed. 32-bit planes hold the values that ImageJ
   * shows, and others stored ones.
   */
  public static ImagePlus of(
      ImageStack planes, Hyperstack result, ImageOutput output, ImagePlus source) {
    ImagePlus image = bare(planes, result, title(source, output));
    if (image.getNChannels() > 1 && !result.isRgb()) {
      image =
          new CompositeImage(
              image, source.isComposite() ? source.getCompositeMode() : IJ.COMPOSITE);
    }
    calibrate(image, result, output.values(), source);
    ImageProperties.write(result, image);
    copyLabels(source, image);
    if (source.getInfoProperty() != null) {
      image.setProperty("Info", source.getInfoProperty());
    }
    Display.apply(image, result, output.values(), source);
    return image;
  }

  private static String title(ImagePlus source, ImageOutput output) {
    String stem = source.getTitle().replaceFirst("(?i)(\\.ome)?\\.[a-z][a-z0-9]{1,4}$", "");
    return stem + "-" + output.name();
  }

  private static ImagePlus bare(ImageStack planes, Hyperstack result, String title) {
    ImagePlus image = new ImagePlus(title, planes);
    image.setDimensions(
        result.channels() / (result.isRgb() ? 3 : 1), result.slices(), result.frames());
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    return image;
  }

  /** Takes over the arrays where ImageJ has their type and order, and else copies to floats. */
  private static ImageStack planes(Hyperstack result) {
    RandomAccessibleInterval<?> pixels = result.image();
    ImageStack stack = new ImageStack(result.width(), result.height());
    if (pixels instanceof PlanarImg
        && result.axes().matches("XYC?Z?T?")
        && isImageJType(pixels.getType())) {
      PlanarImg<?, ?> planar = (PlanarImg<?, ?>) pixels;
      for (int i = 0; i < planar.numSlices(); i++) {
        Object plane = ((ArrayDataAccess<?>) planar.getPlane(i)).getCurrentStorageArray();
        stack.addSlice(
            null, pixels.getType() instanceof ShortType ? offset((short[]) plane) : plane);
      }
      return stack;
    }
    for (int frame = 0; frame < result.frames(); frame++) {
      for (int slice = 0; slice < result.slices(); slice++) {
        for (int channel = 0; channel < result.channels(); channel++) {
          stack.addSlice(null, result.plane(channel, slice, frame));
        }
      }
    }
    return stack;
  }

  private static boolean isImageJType(Object type) {
    return type instanceof UnsignedByteType
        || type instanceof UnsignedShortType
        || type instanceof ShortType
        || type instanceof FloatType
        || type instanceof ARGBType;
  }

  private static short[] offset(short[] signed) {
    for (int i = 0; i < signed.length; i++) {
      signed[i] = (short) (signed[i] + StackViews.SIGNED_OFFSET);
    }
    return signed;
  }

  private static void calibrate(
      ImagePlus image, Hyperstack result, Values values, ImagePlus source) {
    Calibration original = source.getCalibration();
    Calibration calibration = original.copy();
    Spacing.write(result, calibration);
    if (values != Values.INTENSITY || image.getBitDepth() != source.getBitDepth()) {
      calibration.disableDensityCalibration();
      calibration.setValueUnit(valueUnit(values, original));
    }
    image.setCalibration(calibration);
  }

  private static String valueUnit(Values values, Calibration original) {
    switch (values) {
      case INTENSITY:
      case INPUT_UNIT:
        return original.getValueUnit();
      case HEIGHT:
        return original.scaled() ? original.getZUnit() : "slice";
      case PIXELS:
        return "pixel";
      case NUMBER:
      case MASK:
        return Calibration.DEFAULT_VALUE_UNIT;
    }
    throw new AssertionError(values);
  }

  /** A job sees a calibrated image as floats, so its result has to get the source's type back. */
  private static ImageStack inStoredValues(ImageStack shown, ImagePlus source) {
    Optional<CalibrationFunction> function = CalibrationFunction.of(source);
    if (!function.isPresent()) {
      return shown;
    }
    ImageStack stored = new ImageStack(shown.getWidth(), shown.getHeight());
    for (int n = 1; n <= shown.getSize(); n++) {
      stored.addSlice(null, function.get().stored((float[]) shown.getPixels(n)));
    }
    return stored;
  }

  /** Labels carry over where the result has a plane, or three colours, for each of the source. */
  private static void copyLabels(ImagePlus source, ImagePlus image) {
    int copies = StackViews.hasColours(source) && image.getBitDepth() != 24 ? 3 : 1;
    if (image.getStackSize() != copies * source.getStackSize()) {
      return;
    }
    ImageStack from = source.getStack();
    ImageStack to = image.getStack();
    for (int i = 0; i < to.getSize(); i++) {
      to.setSliceLabel(from.getSliceLabel(i / copies + 1), i + 1);
    }
    if (to.getSize() == 1 && to.getSliceLabel(1) != null) {
      image.setProp("Slice_Label", to.getSliceLabel(1));
    }
  }
}
