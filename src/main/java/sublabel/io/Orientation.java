package sublabel.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import sublabel.model.InvalidInputException;

/** How the stored pixels are turned or mirrored for display, as TIFF and EXIF number it. */
final class Orientation {
  static final Orientation UPRIGHT = new Orientation(1);

  private static final String PROPERTY = Orientation.class.getName();

  private final int code;

  private Orientation(int code) {
    this.code = code;
  }

  static Orientation of(TiffDirectory tags) {
    long code = tags.number(TIFF.TAG_ORIENTATION, 1);
    return code >= 2 && code <= 8 ? new Orientation((int) code) : UPRIGHT;
  }

  /** Reads EXIF data, which is a TIFF without pixels. Damage there does not harm the picture. */
  static Orientation ofExif(byte[] exif) {
    try {
      TiffChain chain = new TiffChain(BinaryFile.of(exif));
      return of(new TiffDirectory(chain, chain.first()));
    } catch (InvalidInputException damaged) {
      return UPRIGHT;
    }
  }

  static Orientation of(ImagePlus image) {
    Object orientation = image.getProperty(PROPERTY);
    return orientation instanceof Orientation ? (Orientation) orientation : UPRIGHT;
  }

  /** Returns an image as its file says that it is shown. It may hold the planes in memory. */
  static ImagePlus upright(ImagePlus image) {
    Orientation orientation = of(image);
    if (orientation.isUpright()) {
      return image;
    }
    LazyStack turned = orientation.turned(image);
    ImagePlus upright =
        Stacks.like(
            image,
            Stacks.image(
                turned.costly(true), image.getNChannels(), image.getNSlices(), image.getNFrames()));
    UPRIGHT.attachTo(upright);
    if (orientation.code > 4) {
      Calibration calibration = upright.getCalibration();
      calibration.pixelWidth = image.getCalibration().pixelHeight;
      calibration.pixelHeight = image.getCalibration().pixelWidth;
    }
    return Stacks.loadIfWorthwhile(upright);
  }

  /** Returns the planes of an image as they are shown. */
  LazyStack turned(ImagePlus image) {
    ImageStack stored = image.getStack();
    FileShape shape = FileShape.of(image);
    boolean swapped = code > 4;
    return new LazyStack(
        swapped ? shape.height : shape.width,
        swapped ? shape.width : shape.height,
        stored.getSize(),
        shape.type,
        (plane, area) -> {
          Rectangle from = storedArea(area, shape);
          Object pixels = LazyStack.read(stored, plane, from);
          return turn(shape.type.processor(from.width, from.height, pixels)).getPixels();
        });
  }

  void attachTo(ImagePlus image) {
    image.setProperty(PROPERTY, isUpright() ? null : this);
  }

  boolean isUpright() {
    return code == 1;
  }

  int code() {
    return code;
  }

  /** Returns the rectangle of the stored pixels that is shown in an area. */
  private Rectangle storedArea(Rectangle shown, FileShape stored) {
    Rectangle area =
        code > 4
            ? new Rectangle(shown.y, shown.x, shown.height, shown.width)
            : new Rectangle(shown);
    if (code == 2 || code == 3 || code == 7 || code == 8) {
      area.x = stored.width - area.x - area.width;
    }
    if (code == 3 || code == 4 || code == 6 || code == 7) {
      area.y = stored.height - area.y - area.height;
    }
    return area;
  }

  /** Codes 5 to 8 are a quarter turn clockwise, and then the mirrors of codes 2, 1, 4 and 3. */
  private ImageProcessor turn(ImageProcessor stored) {
    ImageProcessor shown = code > 4 ? stored.rotateRight() : stored.duplicate();
    if (code == 2 || code == 3 || code == 5 || code == 8) {
      shown.flipHorizontal();
    }
    if (code == 3 || code == 4 || code == 7 || code == 8) {
      shown.flipVertical();
    }
    return shown;
  }
}
