package sublabel.io;

import ij.ImagePlus;
import ij.ImageStack;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;
import sublabel.model.InvalidInputException;

/** Reads the formats that Java decodes itself: PNG, JPEG, BMP and GIF. */
final class PictureReader {
  private PictureReader() {}

  static ImagePlus read(BinaryFile file, Consumer<String> warnings) throws IOException {
    PictureHeader header = new PictureHeader(file);
    try (ImageInputStream in = new PatchedInput(file, header.patches())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new InvalidInputException("This is not a TIFF, NIfTI, PNG, JPEG, BMP or GIF image.");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, false, true);
        reader.addIIOReadWarningListener((source, warning) -> refuseLoss(warning));
        requireRoom(reader, file.size());
        BufferedImage picture = reader.read(0);
        if (reader.getFormatName().equalsIgnoreCase("gif") && reader.getNumImages(true) > 1) {
          warnings.accept("Only the first frame of the animation is read.");
        }
        ImagePlus image = toImage(picture, header);
        header.orientation().attachTo(image);
        return image;
      } finally {
        reader.dispose();
      }
    }
  }

  /** The JPEG decoder only warns of data that is missing, and fills in grey. */
  private static void refuseLoss(String warning) {
    if (warning.matches("(?i).*(truncated|premature end).*")) {
      throw Failures.cutOff();
    }
    if (warning.matches("(?i).*corrupt.*(bad|instead).*")) {
      throw Failures.damaged("its compressed pixels cannot be decoded");
    }
  }

  private static void requireRoom(ImageReader reader, long fileBytes) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    ImageTypeSpecifier type = reader.getImageTypes(0).next();
    Limits.requirePlane(width, height, type.getNumBands());
    double pixels = (double) width * height;
    // No format here spends less than a compressed bit on a pixel.
    if (pixels / Byte.SIZE > (double) fileBytes * Limits.MAX_COMPRESSION) {
      throw Failures.damaged(
          "its header claims " + width + " x " + height + ", more than its data holds");
    }
    int decodedBytes = (type.getColorModel().getPixelSize() + 7) / Byte.SIZE;
    Limits.requireMemory(pixels * (decodedBytes + Math.max(decodedBytes, Integer.BYTES)));
  }

  /** Takes the stored samples, because Java's own conversion would apply a gamma to greys. */
  private static ImagePlus toImage(BufferedImage picture, PictureHeader header) {
    ColorModel model = picture.getColorModel();
    Raster raster = picture.getRaster();
    int space = model.getColorSpace().getType();
    int colours = model.getNumColorComponents();
    if (space != ColorSpace.TYPE_GRAY && space != ColorSpace.TYPE_RGB) {
      throw new InvalidInputException("The colours are CMYK or the like: save them as RGB.");
    }
    ImageStack stack = new ImageStack(picture.getWidth(), picture.getHeight());
    if (model instanceof IndexColorModel) {
      addIndexed(picture, (IndexColorModel) model, header, stack);
    } else if (model.getComponentSize(0) == Short.SIZE) {
      for (int band = 0; band < colours; band++) {
        stack.addSlice(null, Planes.shorts(raster, band));
      }
    } else if (space == ColorSpace.TYPE_GRAY) {
      stack.addSlice(null, Planes.bytes(raster, 0));
    } else if (Arrays.stream(model.getComponentSize()).allMatch(bits -> bits == 8)) {
      stack.addSlice(null, Planes.rgb(raster));
    } else {
      stack.addSlice(null, Planes.colours(picture));
    }
    return Stacks.image(stack, stack.getSize(), 1, 1);
  }

  private static void addIndexed(
      BufferedImage picture, IndexColorModel palette, PictureHeader header, ImageStack stack) {
    byte[] indices = Planes.bytes(picture.getRaster(), 0);
    int entries = Math.min(palette.getMapSize(), header.paletteEntries());
    if (Palettes.isTableOfPicture(palette, entries)) {
      stack.addSlice(null, indices);
      stack.setColorModel(Palettes.table(palette, entries));
    } else {
      stack.addSlice(null, Palettes.lookUp(indices, palette, !Palettes.isGrey(palette)));
    }
  }
}
