package sublabel.internal.imageplus;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.plugin.LutLoader;
import ij.process.LUT;
import java.awt.Color;
import sublabel.command.ImageOutput.Values;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Walk;
import sublabel.solver.Progress;

/** Gives a result its LUTs, display range and plane in view. */
public final class Display {
  private static final Color[] RGB = {Color.RED, Color.GREEN, Color.BLUE};

  private static final int BAND_PIXELS = 1 << 18;

  private Display() {}

  static void apply(ImagePlus image, Hyperstack result, Values values, ImagePlus source) {
    if (image.getBitDepth() == 24) {
      return;
    }
    LUT[] luts = new LUT[image.getNChannels()];
    for (int channel = 0; channel < luts.length; channel++) {
      luts[channel] =
          values == Values.INTENSITY
              ? inherited(source, channel, image)
              : stretched(result, channel, values);
    }
    if (image.isComposite()) {
      CompositeImage composite = (CompositeImage) image;
      composite.setLuts(luts);
      if (values != Values.INTENSITY) {
        composite.setMode(CompositeImage.COLOR);
      }
    } else {
      image.getProcessor().setLut(luts[0]);
      image.getStack().setColorModel(luts[0].getColorModel());
      image.setDisplayRange(luts[0].min, luts[0].max);
    }
  }

  /** Turns a result to the plane and the channels that the source shows, as far as it has them. */
  public static void showSamePlane(ImagePlus source, ImagePlus image) {
    boolean sameChannels = image.getNChannels() == source.getNChannels();
    if (sameChannels && image.isComposite() && source.isComposite()) {
      boolean[] active = ((CompositeImage) source).getActiveChannels();
      System.arraycopy(active, 0, ((CompositeImage) image).getActiveChannels(), 0, active.length);
    }
    image.setPosition(sameChannels ? source.getC() : 1, source.getZ(), source.getT());
  }

  /** Returns the source's LUT, so that the two images can be compared side by side. */
  private static LUT inherited(ImagePlus source, int channel, ImagePlus image) {
    if (StackViews.hasColours(source)) {
      return ranged(
          LUT.createLutFromColor(image.isComposite() ? RGB[channel % 3] : Color.WHITE), 0, 255);
    }
    LUT lut =
        source.isComposite()
            ? ((CompositeImage) source).getChannelLut(Math.min(channel + 1, source.getNChannels()))
            : source.getProcessor().getLut();
    if (image.getBitDepth() == source.getBitDepth()) {
      return ranged(lut, lut.min, lut.max);
    }
    Calibration calibration = source.getCalibration();
    double from = calibration.getCValue(lut.min);
    double to = calibration.getCValue(lut.max);
    return ranged(lut, Math.min(from, to), Math.max(from, to));
  }

  /** Returns a LUT that spans the data in all of a channel's planes. */
  private static LUT stretched(Hyperstack result, int channel, Values values) {
    float noData = (float) result.noData().orElse(Double.NaN);
    float[] range = {Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY};
    Walk.planes(result)
        .only(Axis.C, channel, 1)
        .cutEvery(Axis.Y, Math.max(1, BAND_PIXELS / result.width()), 0)
        .forEach(Progress.NONE, (band, part) -> widen(range, band.read(result), noData));
    float min = range[0];
    float max = range[1];
    if (values == Values.MASK || min > max) {
      return ranged(LUT.createLutFromColor(Color.WHITE), 0, Math.max(1, max));
    }
    return new LUT(LutLoader.getLut("fire"), min, max);
  }

  /** The extreme floats stand for no data even where no tag says so. */
  private static void widen(float[] range, float[] values, float noData) {
    for (float value : values) {
      if (Math.abs(value) < Float.MAX_VALUE && value != noData) {
        range[0] = Math.min(range[0], value);
        range[1] = Math.max(range[1], value);
      }
    }
  }

  private static LUT ranged(LUT lut, double min, double max) {
    LUT copy = (LUT) lut.clone();
    copy.min = min;
    copy.max = max;
    return copy;
  }
}
