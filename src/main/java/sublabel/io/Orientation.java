package sublabel.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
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
    ImageStack stored = image.getStack();
    boolean swapped = orientation.code > 4;
    LazyStack turned =
        new LazyStack(
            swapped ? stored.getHeight() : stored.getWidth(),
            swapped ? stored.getWidth() : stored.getHeight(),
            stored.getSize(),
            PixelType.of(image),
            (plane, area) -> {
              ImageProcessor shown = orientation.turn(stored.getProcessor(plane + 1));
              return LazyStack.crop(shown.getPixels(), shown.getWidth(), area);
            });
    ImagePlus upright =
        Stacks.like(
            image,
            Stacks.image(
                turned.costly(true), image.getNChannels(), image.getNSlices(), image.getNFrames()));
    UPRIGHT.attachTo(upright);
    if (swapped) {
      Calibration calibration = upright.getCalibration();
      calibration.pixelWidth = image.getCalibration().pixelHeight;
      calibration.pixelHeight = image.getCalibration().pixelWidth;
    }
    return Stacks.loadIfWorthwhile(upright);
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
