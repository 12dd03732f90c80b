package sublabel.internal.image;

import java.util.Arrays;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Sink;
import sublabel.model.InvalidInputException;

/** Has one result written into an image of the caller's own. */
public final class GivenImage implements Destination {
  private final Destination others;
  private final String result;
  private final RandomAccessibleInterval<?> image;

  /** Takes the result of one name, and leaves the rest to {@code others}. */
  public GivenImage(Destination others, String result, RandomAccessibleInterval<?> image) {
    this.others = others;
    this.result = result;
    this.image = image;
  }

  @Override
  public Optional<Sink> open(String name, ImageShape shape) {
    if (!name.equals(result)) {
      return others.open(name, shape);
    }
    boolean rgb = shape.type() instanceof ARGBType;
    if (!(rgb ? image.getType() instanceof ARGBType : image.getType() instanceof RealType)) {
      throw new InvalidInputException(
          "The image to write into must hold "
              + (rgb ? "RGB colours" : "real numbers")
              + ", as the result does.");
    }
    if (!Arrays.equals(image.dimensionsAsLongArray(), shape.lengths())) {
      throw new InvalidInputException(
          "The image to write into must have the result's size, "
              + Arrays.toString(shape.lengths())
              + " along "
              + shape.axes()
              + ", but has "
              + Arrays.toString(image.dimensionsAsLongArray())
              + ".");
    }
    return Optional.of(new ImgPlanes(image, shape.axes()));
  }
}
