package sublabel.internal.imageplus;

import ij.ImagePlus;
import ij.ImageStack;
import java.awt.image.ColorModel;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.IntArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Source;
import sublabel.model.InvalidInputException;

/** Shows the planes of an ImageJ stack as an ImgLib2 image, without a copy. */
public final class StackViews {
  /** ImageJ stores a signed 16-bit value as an unsigned one that is greater by this. */
  static final int SIGNED_OFFSET = 32768;

  private StackViews() {}

  /**
   * Returns a view of an image with its axes and spacing. No pixel is copied, and a virtual stack
   * is read a plane at a time. It has the values that ImageJ shows: signed ones, those of a
   * calibration function, or the colours of an 8-bit Color image. Axes of length 1 after Y are left
   * out.
   */
  public static Hyperstack wrap(ImagePlus image) {
    int[] lengths = image.getDimensions();
    StringBuilder axes = new StringBuilder();
    long[] kept = new long[lengths.length];
    for (int i = 0; i < lengths.length; i++) {
      if (i < 2 || lengths[i] > 1) {
        kept[axes.length()] = lengths[i];
        axes.append("XYCZT".charAt(i));
      }
    }
    return describe(
        image, Hyperstack.of(of(image, Arrays.copyOf(kept, axes.length())), axes.toString()));
  }

  /**
   * Returns the same view of stored values that lie outside ImageJ.
   *
   * @param type a pixel of the type that they are stored in
   * @param metadata an image with their calibration and properties
   */
  public static Hyperstack over(Source stored, NativeType<?> type, ImagePlus metadata) {
    return describe(
        metadata,
        CalibrationFunction.of(metadata)
            .map(function -> Hyperstack.over(function.showing(stored), new FloatType()))
            .orElseGet(() -> Hyperstack.over(stored, type)));
  }

  private static Hyperstack describe(ImagePlus image, Hyperstack pixels) {
    return ImageProperties.read(image, Spacing.read(image.getCalibration(), pixels));
  }

  /** Returns whether an image's values are colours: it is RGB, or 8-bit Color. */
  public static boolean hasColours(ImagePlus image) {
    return image.getType() == ImagePlus.COLOR_RGB || image.getType() == ImagePlus.COLOR_256;
  }

  private static RandomAccessibleInterval<?> of(ImagePlus image, long[] lengths) {
    ImageStack stack = image.getImageStack();
    Optional<CalibrationFunction> function = CalibrationFunction.of(image);
    if (function.isPresent()) {
      return StackViews.<FloatType, FloatArray>planar(
          stack, lengths, p -> new FloatArray(function.get().shown(p)), FloatType::new);
    }
    if (image.getType() == ImagePlus.COLOR_256) {
      ColorModel palette = image.getProcessor().getColorModel();
      return StackViews.<ARGBType, IntArray>planar(
          stack, lengths, p -> new IntArray(colours((byte[]) p, palette)), ARGBType::new);
    }
    switch (image.getBitDepth()) {
      case 8:
        return StackViews.<UnsignedByteType, ByteArray>planar(
            stack, lengths, p -> new ByteArray((byte[]) p), UnsignedByteType::new);
      case 16:
        RandomAccessibleInterval<UnsignedShortType> stored =
            planar(stack, lengths, p -> new ShortArray((short[]) p), UnsignedShortType::new);
        return isSigned(image) ? signed(stored) : stored;
      case 24:
        return StackViews.<ARGBType, IntArray>planar(
            stack, lengths, p -> new IntArray((int[]) p), ARGBType::new);
      case 32:
        return StackViews.<FloatType, FloatArray>planar(
            stack, lengths, p -> new FloatArray((float[]) p), FloatType::new);
      default:
        throw new InvalidInputException("The image \"" + image.getTitle() + "\" has no pixels.");
    }
  }

  private static int[] colours(byte[] indices, ColorModel palette) {
    int[] colours = new int[indices.length];
    Arrays.setAll(colours, i -> 0xff000000 | palette.getRGB(indices[i] & 0xff));
    return colours;
  }

  static boolean isSigned(ImagePlus image) {
    return image.getBitDepth() == 16 && image.getCalibration().isSigned16Bit();
  }

  private static RandomAccessibleInterval<ShortType> signed(
      RandomAccessibleInterval<UnsignedShortType> stored) {
    return Converters.convert(
        stored, (in, out) -> out.set((short) (in.get() - SIGNED_OFFSET)), new ShortType());
  }

  private static <T extends NativeType<T>, A extends ArrayDataAccess<A>> PlanarImg<T, A> planar(
      ImageStack stack,
      long[] lengths,
      Function<Object, A> access,
      Function<PlanarImg<T, A>, T> linkedType) {
    List<A> planes = new Planes<>(stack, access);
    PlanarImg<T, A> image = new PlanarImg<>(planes, lengths, new Fraction());
    image.setLinkedType(linkedType.apply(image));
    return image;
  }

  /** Fetches planes on demand, and keeps the last few because a virtual stack reads each anew. */
  private static final class Planes<A> extends AbstractList<A> {
    private static final int KEPT = 4;

    private final ImageStack stack;
    private final Function<Object, A> access;
    private final Map<Integer, A> recent = new LinkedHashMap<>(2 * KEPT, 0.75f, true);

    Planes(ImageStack stack, Function<Object, A> access) {
      this.stack = stack;
      this.access = access;
    }

    @Override
    public synchronized A get(int index) {
      A plane = recent.computeIfAbsent(index, this::fetch);
      if (recent.size() > KEPT) {
        recent.remove(recent.keySet().iterator().next());
      }
      return plane;
    }

    @Override
    public int size() {
      return stack.getSize();
    }

    private A fetch(int index) {
      return access.apply(VirtualSlices.pixels(stack, index + 1));
    }
  }
}
