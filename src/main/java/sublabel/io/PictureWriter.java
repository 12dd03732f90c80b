package sublabel.io;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes PNG and JPEG with the image's own values, whatever its display range, and upright. */
final class PictureWriter {
  private static final float JPEG_QUALITY = 0.95f;

  private PictureWriter() {}

  static void write(ImagePlus image, ImageFormat format, OutputStream bytes) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format.name()).next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    if (format == ImageFormat.JPEG) {
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionQuality(JPEG_QUALITY);
    }
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(
          null, new IIOImage(picture(Orientation.upright(image), format), null, null), settings);
    } finally {
      writer.dispose();
    }
  }

  private static BufferedImage picture(ImagePlus image, ImageFormat format) {
    int width = image.getWidth();
    int height = image.getHeight();
    if (image.getBitDepth() == 24) {
      BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
      picture.getRaster().setDataElements(0, 0, width, height, image.getStack().getPixels(1));
      return picture;
    }
    BufferedImage picture = blank(image, format);
    int[] row = new int[width];
    for (int channel = 0; channel < image.getNChannels(); channel++) {
      ImageProcessor plane = image.getStack().getProcessor(channel + 1);
      for (int y = 0; y < height; y++) {
        plane.getRow(0, y, row, width);
        picture.getRaster().setSamples(0, y, width, 1, channel, row);
      }
    }
    return picture;
  }

  private static BufferedImage blank(ImagePlus image, ImageFormat format) {
    int channels = image.getNChannels();
    if (channels == 1 && image.getBitDepth() == 8 && format == ImageFormat.PNG) {
      IndexColorModel table = Palettes.table(image.getProcessor().getLut(), Palettes.LEVELS);
      boolean plain =
          Palettes.isGrey(table)
              && IntStream.range(0, Palettes.LEVELS).allMatch(i -> table.getRed(i) == i);
      // Any other palette would be taken for the values.
      if (!plain && Palettes.isTableOfPicture(table, Palettes.LEVELS)) {
        return new BufferedImage(
            image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, table);
      }
    }
    return ImageTypeSpecifier.createInterleaved(
            ColorSpace.getInstance(channels == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            IntStream.range(0, channels).toArray(),
            image.getBitDepth() == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT,
            false,
            false)
        .createBufferedImage(image.getWidth(), image.getHeight());
  }
}
