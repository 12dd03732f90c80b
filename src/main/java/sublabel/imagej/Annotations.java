package sublabel.imagej;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.LUT;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sublabel.command.ImageOutput.Values;

/** Hands what a user added to an image on to its results: overlay, selection and properties. */
final class Annotations {
  /** Properties that are about one image's own window, planes and values. */
  private static final List<String> PRIVATE = Arrays.asList("UniqueName", "Slice_Label", "NoData");

  private Annotations() {}

  static void copy(ImagePlus source, ImagePlus result, Values values) {
    // What the result has already describes its own pixels.
    String[] own = result.getPropertiesAsArray();
    List<String> taken = own == null ? Collections.emptyList() : Arrays.asList(own);
    String[] properties = source.getPropertiesAsArray();
    for (int i = 0; properties != null && i < properties.length; i += 2) {
      String key = properties[i];
      boolean otherLut = key.equals(LUT.nameKey) && values != Values.INTENSITY;
      if (!PRIVATE.contains(key) && !otherLut && !taken.contains(key)) {
        result.setProp(key, properties[i + 1]);
      }
    }
    result.setOverlay(overlayFor(source, result, values));
    result.setRoi(selectionOf(source));
  }

  /** Returns a copy of the selection, tied to no plane. */
  static @Nullable Roi selectionOf(ImagePlus source) {
    Roi roi = source.getRoi();
    return roi == null ? null : (Roi) roi.clone();
  }

  /** Returns the part of the overlay that lies on a slice and frame, for an image of just those. */
  static @Nullable Overlay overlayAt(ImagePlus source, int slice, int frame) {
    if (source.getOverlay() == null) {
      return null;
    }
    Overlay overlay = source.getOverlay().create();
    for (Roi roi : source.getOverlay().toArray()) {
      int[] at = position(roi, source);
      if ((at[1] == 0 || at[1] == slice) && (at[2] == 0 || at[2] == frame)) {
        overlay.add(placed(roi, source.getNChannels() > 1 ? at[0] : 0, 0, 0));
      }
    }
    return overlay;
  }

  /** Along an axis that the result does not share, an element is shown at every position. */
  private static @Nullable Overlay overlayFor(ImagePlus source, ImagePlus result, Values values) {
    if (source.getOverlay() == null) {
      return null;
    }
    Overlay overlay = source.getOverlay().create();
    boolean sameAxes = Arrays.equals(source.getDimensions(), result.getDimensions());
    for (Roi roi : source.getOverlay().toArray()) {
      if (values != Values.INTENSITY && HeightBar.NAME.equals(roi.getName())) {
        // A calibration bar would tell the source's values.
        overlay.setIsCalibrationBar(false);
        continue;
      }
      int[] at = position(roi, source);
      overlay.add(
          sameAxes
              ? (Roi) roi.clone()
              : placed(
                  roi,
                  shared(at[0], source.getNChannels(), result.getNChannels()),
                  shared(at[1], source.getNSlices(), result.getNSlices()),
                  shared(at[2], source.getNFrames(), result.getNFrames())));
    }
    return overlay;
  }

  private static int shared(int position, int sourceLength, int resultLength) {
    return sourceLength == resultLength && resultLength > 1 ? position : 0;
  }

  /** Returns the channel, slice and frame of an element; 0 stands for all. */
  private static int[] position(Roi roi, ImagePlus image) {
    int index = roi.getPosition();
    return index > 0 && index <= image.getStackSize()
        ? image.convertIndexToPosition(index)
        : new int[] {roi.getCPosition(), roi.getZPosition(), roi.getTPosition()};
  }

  private static Roi placed(Roi roi, int channel, int slice, int frame) {
    Roi copy = (Roi) roi.clone();
    if (channel + slice + frame == 0) {
      copy.setPosition(0);
    } else {
      copy.setPosition(channel, slice, frame);
    }
    return copy;
  }
}
