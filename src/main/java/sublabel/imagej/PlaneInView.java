package sublabel.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import sublabel.internal.imageplus.VirtualSlices;

/** What a window shows of a stack: one channel of a slice and frame, or all in composite mode. */
final class PlaneInView {
  private final ImagePlus source;
  private final int channel;
  private final int slice;
  private final int frame;
  private final boolean allChannels;

  PlaneInView(ImagePlus source) {
    this.source = source;
    channel = source.getC();
    slice = source.getZ();
    frame = source.getT();
    allChannels = source.getNChannels() == 1 || source.getCompositeMode() == IJ.COMPOSITE;
  }

  /** Returns whether an image has planes that are not in view. */
  static boolean isPart(ImagePlus image) {
    boolean composite = image.getCompositeMode() == IJ.COMPOSITE;
    return image.getStackSize() > (composite ? image.getNChannels() : 1);
  }

  /** Returns the slice of the stack, counted from 1, at which the planes in view begin. */
  int firstIndex() {
    return source.getStackIndex(allChannels ? 1 : channel, slice, frame);
  }

  /**
   * Returns this slice and frame as an image that shares their pixels. It has all channels, so that
   * an option with a value for each keeps its meaning.
   */
  ImagePlus allChannels() {
    ImageStack planes = source.createEmptyStack();
    for (int c = 1; c <= source.getNChannels(); c++) {
      int index = source.getStackIndex(c, slice, frame);
      ImageStack stack = source.getImageStack();
      planes.addSlice(stack.getSliceLabel(index), VirtualSlices.pixels(stack, index));
    }
    ImagePlus image = like(source, planes);
    if (source.isComposite()) {
      CompositeImage composite = new CompositeImage(image, source.getCompositeMode());
      composite.setLuts(source.getLuts());
      composite.setC(channel);
      image = composite;
    } else if (source.getType() == ImagePlus.COLOR_256) {
      image.setTypeToColor256();
    } else if (source.getBitDepth() != 24) {
      image.setDisplayRange(source.getDisplayRangeMin(), source.getDisplayRangeMax());
    }
    image.setProperties(source.getPropertiesAsArray());
    image.setOverlay(Annotations.overlayAt(source, slice, frame));
    image.setRoi(Annotations.selectionOf(source));
    return image;
  }

  /** Returns the channels in view of an image that was made from {@link #allChannels}. */
  ImagePlus channelsInView(ImagePlus image) {
    if (allChannels || !image.isComposite() || image.getNChannels() != source.getNChannels()) {
      return image;
    }
    ImageStack plane = new ImageStack(image.getWidth(), image.getHeight());
    plane.addSlice(image.getStack().getSliceLabel(channel), image.getStack().getPixels(channel));
    ImagePlus single = like(image, plane);
    single.setLut(((CompositeImage) image).getChannelLut(channel));
    return single;
  }

  private static ImagePlus like(ImagePlus model, ImageStack channels) {
    ImagePlus image = new ImagePlus(model.getTitle(), channels);
    image.setDimensions(channels.getSize(), 1, 1);
    image.setCalibration(model.getCalibration());
    image.setProperty("Info", model.getInfoProperty());
    return image;
  }
}
