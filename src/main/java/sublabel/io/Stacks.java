package sublabel.io;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sublabel.internal.imageplus.ImageProperties;
import sublabel.model.InvalidInputException;

/** Arranges planes as channels, slices and frames. */
public final class Stacks {
  private static final Pattern AXIS = Pattern.compile("([CZT])([1-9]\\d{0,8})?");

  /** What ImageJ takes for the LUT of each channel, with its copy in a result. */
  private static final int LUT_BYTES = 4096;

  private Stacks() {}

  /**
   * Returns an image whose planes run along other axes than the file said.
   *
   * @param axes XY and then letters of CZT, the fastest first. Letters alone rename the image's
   *     axes: "XYT". With lengths, of which one may be left out, they split its planes: "XYZ40T". A
   *     single RGB picture counts as three planes.
   */
  public static ImagePlus withAxes(ImagePlus image, String axes) {
    if (splitsColours(image, axes)) {
      return withAxes(like(image, image(colours(image), 3, 1, 1)), axes);
    }
    AxisOrder order = order(image, axes);
    ImageStack from = image.getStack();
    LazyStack to =
        new LazyStack(
            LazyStack.bounds(from).width,
            LazyStack.bounds(from).height,
            from.getSize(),
            PixelType.of(image),
            (plane, area) -> LazyStack.read(from, order.index(plane), area));
    for (int plane = 0; plane < to.getSize(); plane++) {
      to.setSliceLabel(from.getSliceLabel(order.index(plane) + 1), plane + 1);
    }
    ImageStack planes = from.isVirtual() ? to : to.load();
    return like(image, image(planes, order.length('C'), order.length('Z'), order.length('T')));
  }

  /** Reads the planes of an image that are read as needed into memory. */
  static ImagePlus load(ImagePlus image) {
    if (image.getStack() instanceof LazyStack) {
      LazyStack lazy = (LazyStack) image.getStack();
      try {
        Limits.requireMemory(lazy.bytes());
        replaceStack(image, lazy.load());
      } finally {
        lazy.close();
      }
    }
    return image;
  }

  /** Has an image whose planes are read as needed show all of each. */
  static ImagePlus withWholePlanes(ImagePlus image) {
    ImageStack stack = image.getStack();
    if (stack instanceof LazyStack && showsCorner(image)) {
      Limits.requireMemory(
          2.0 * ((LazyStack) stack).bytes() / image.getNSlices() / image.getNFrames());
      replaceStack(image, ((LazyStack) stack).whole());
    }
    return image;
  }

  private static boolean showsCorner(ImagePlus image) {
    return !LazyStack.bounds(image.getStack())
        .equals(new Rectangle(image.getWidth(), image.getHeight()));
  }

  private static void replaceStack(ImagePlus image, ImageStack planes) {
    ImageProcessor shown = image.getProcessor();
    planes.update(shown);
    image.setStack(planes);
    if (!image.isComposite() && image.getBitDepth() != 24) {
      image.setDisplayRange(shown.getMin(), shown.getMax());
    }
  }

  /** Loads a single picture, or planes that are costly to decode, if there is memory to spare. */
  static ImagePlus loadIfWorthwhile(ImagePlus image) {
    ImageStack stack = image.getStack();
    return stack instanceof LazyStack
            && (((LazyStack) stack).isCostly() || stack.getSize() == image.getNChannels())
            && Limits.isWorthKeeping(((LazyStack) stack).bytes())
        ? load(image)
        : image;
  }

  static ImagePlus image(ImageStack planes, int channels, int slices, int frames) {
    Limits.requireMemory(LUT_BYTES * (double) channels);
    ImagePlus image = new ImagePlus("", planes);
    image.setDimensions(channels, slices, frames);
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    return channels > 1 && image.getBitDepth() != 24
        ? new CompositeImage(image, IJ.COMPOSITE)
        : image;
  }

  /**
   * Gives an image the source's title, properties, calibration and, if their channels agree, LUTs.
   */
  static ImagePlus like(ImagePlus source, ImagePlus image) {
    image.setTitle(source.getTitle());
    image.setCalibration(source.getCalibration());
    image.setProperties(source.getPropertiesAsArray());
    image.setProp("Slice_Label", null);
    image.setProperty("Info", source.getInfoProperty());
    FileProperties.carry(source, image);
    ImageProperties.setZStepStated(image, ImageProperties.isZStepStated(source));
    if (image.getNChannels() == source.getNChannels() && image.getBitDepth() != 24) {
      if (image.isComposite() && source.isComposite()) {
        ((CompositeImage) image).setLuts(source.getLuts());
      } else if (!image.isComposite()) {
        image.getProcessor().setLut(source.getProcessor().getLut());
        image.getStack().setColorModel(source.getProcessor().getColorModel());
      }
    }
    return image;
  }

  private static ImageStack colours(ImagePlus rgb) {
    ImageStack planes = new ImageStack(rgb.getWidth(), rgb.getHeight());
    for (int colour = 1; colour <= 3; colour++) {
      planes.addSlice(null, ((ColorProcessor) rgb.getProcessor()).getChannel(colour));
    }
    return planes;
  }

  private static boolean splitsColours(ImagePlus image, String axes) {
    return image.getBitDepth() == 24 && image.getStackSize() == 1 && axes.trim().length() > 2;
  }

  /** Returns the order that {@link #withAxes} gives the planes. */
  static AxisOrder order(ImagePlus image, String axes) {
    boolean split = splitsColours(image, axes);
    int planes = split ? 3 : image.getStackSize();
    int[] own =
        split
            ? new int[] {3}
            : Arrays.stream(image.getDimensions()).skip(2).filter(n -> n > 1).toArray();
    String text = axes.trim().toUpperCase(Locale.ROOT);
    String letters = text.replaceAll("[^CZT]", "");
    if (!text.matches("XY(" + AXIS + ")*")
        || letters.chars().distinct().count() < letters.length()) {
      throw new InvalidInputException(
          "axes must be XY and then letters of CZT, each at most once and with or without its"
              + " length, such as XYT or XYZ40T, but is \""
              + axes
              + "\".");
    }
    List<Integer> given = new ArrayList<>();
    for (Matcher axis = AXIS.matcher(text); axis.find(); ) {
      given.add(axis.group(2) == null ? 0 : Integer.parseInt(axis.group(2)));
    }
    AxisOrder order =
        new AxisOrder(letters, complete(given.stream().mapToInt(n -> n).toArray(), own, planes));
    if (order.planes() != planes) {
      throw new InvalidInputException(
          String.format(
              "%s: Its %s planes do not fit the axes %s; give all lengths but one, as in XYZ40T.",
              image.getTitle(), planes, text));
    }
    return order;
  }

  /** Fills in the lengths that are 0, as far as the image settles them. */
  private static int[] complete(int[] lengths, int[] own, int planes) {
    long open = Arrays.stream(lengths).filter(n -> n == 0).count();
    if (open == lengths.length && open == own.length) {
      return own;
    }
    int rest = Arrays.stream(lengths).filter(n -> n > 0).reduce(planes, (a, b) -> a / b);
    return open == 1 ? Arrays.stream(lengths).map(n -> n == 0 ? rest : n).toArray() : lengths;
  }
}
