package sublabel.internal.image;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import net.imglib2.FinalInterval;
import net.imglib2.Localizable;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.view.Views;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Source;

/** Shows a source as a read-only ImgLib2 image. Jobs never go through it: they read the source. */
public final class LazyImages {
  private LazyImages() {}

  /** Returns an image whose accessors each hold one row of the source. */
  @SuppressWarnings("unchecked") // Every NativeType is one of its own class.
  public static <T extends NativeType<T>> Img<T> of(Source source, ImageShape shape) {
    T type = (T) shape.type();
    Supplier<BiConsumer<Localizable, ? super T>> readers = () -> new RowReader(source, shape);
    FunctionRandomAccessible<T> pixels =
        new FunctionRandomAccessible<>(shape.axes().length(), readers, type::createVariable);
    return ImgView.wrap(
        Views.interval(pixels, new FinalInterval(shape.lengths())),
        new CellImgFactory<>(type.createVariable()));
  }

  /** Returns an image as an {@code Img}: itself if it is one, or else a view. */
  @SuppressWarnings("unchecked") // Every NativeType is one of its own class.
  public static <T extends NativeType<T>> Img<?> asImg(RandomAccessibleInterval<?> image) {
    return image instanceof Img
        ? (Img<?>) image
        : ImgView.wrap((RandomAccessibleInterval<T>) image);
  }

  private static final class RowReader implements BiConsumer<Localizable, Object> {
    private final Source source;
    private final String axes;
    private final int colours;
    private float[] row = {};
    private int[] held = {};

    RowReader(Source source, ImageShape shape) {
      this.source = source;
      axes = shape.axes();
      colours = shape.type() instanceof ARGBType ? 3 : 1;
    }

    @Override
    public void accept(Localizable position, Object pixel) {
      int width = source.length(Axis.X);
      int[] wanted = {at(position, 'C'), at(position, 'Z'), at(position, 'T'), at(position, 'Y')};
      if (!Arrays.equals(wanted, held)) {
        row = row.length == 0 ? new float[colours * width] : row;
        for (int colour = 0; colour < colours; colour++) {
          Region region =
              new Region(
                  colours * wanted[0] + colour, wanted[1], wanted[2], 0, wanted[3], width, 1);
          source.read(region, row, colour * width);
        }
        held = wanted;
      }
      for (int colour = 0; colour < colours; colour++) {
        ImgPlanes.set(
            pixel, ImgPlanes.colourShift(colour), row[colour * width + at(position, 'X')]);
      }
    }

    private int at(Localizable position, char name) {
      int axis = axes.indexOf(name);
      return axis < 0 ? 0 : position.getIntPosition(axis);
    }
  }
}
