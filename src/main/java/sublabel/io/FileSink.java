package sublabel.io;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;

/** Writes a result into a draft as raw planes, which the format then completes or encodes. */
final class FileSink implements ImageSink {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path file;
  private final ImageFormat format;
  private final FileChannel draft;
  private final RawPlanes planes;
  private final Consumer<String> warnings;

  FileSink(Path file, FileShape shape, FileDraft draft, Consumer<String> warnings)
      throws IOException {
    this.warnings = warnings;
    this.file = file;
    this.draft = draft.channel();
    format = ImageFormat.of(file);
    format.requireShape(file, shape);
    draft.requireRoom(shape.bytes());
    boolean inPlace = format == ImageFormat.TIFF || format == ImageFormat.NIFTI;
    FileChannel raw = inPlace ? draft.channel() : draft.scratch();
    planes =
        format.isNifti()
            ? new RawPlanes(raw, shape, "ZTC", ByteOrder.LITTLE_ENDIAN, NiftiHeader.FIRST_VOXEL)
            : new RawPlanes(raw, shape, "CZT", ByteOrder.BIG_ENDIAN, TiffWriter.firstPixel(shape));
  }

  @Override
  public int length(Axis axis) {
    return planes.shape().length(axis);
  }

  @Override
  public void write(Region region, float[] source, int offset) {
    try {
      planes.write(region, source, offset);
    } catch (IOException | UncheckedIOException e) {
      throw Failures.ofWriting(file, e);
    }
  }

  @Override
  public void read(Region region, float[] target, int offset) {
    try {
      planes.read(region, target, offset);
    } catch (UncheckedIOException e) {
      throw Failures.ofWriting(file, e);
    }
  }

  @Override
  public void finish(ImagePlus metadata) {
    format.requireType(file, metadata);
    format.warnOfLoss(file, metadata, warnings);
    try {
      switch (format) {
        case TIFF:
          TiffWriter.finish(planes, metadata);
          return;
        case NIFTI:
          planes.write(0, NiftiHeader.encode(planes.shape(), metadata));
          return;
        case NIFTI_GZIP:
          planes.write(0, NiftiHeader.encode(planes.shape(), metadata));
          compress();
          return;
        case PNG:
        case JPEG:
          FileShape shape = planes.shape();
          ImageStack stack = LazyStack.of(this, shape.type);
          ImagePlus picture = Stacks.like(metadata, Stacks.image(stack, shape.channels, 1, 1));
          PictureWriter.write(picture, format, Channels.newOutputStream(draft));
          return;
      }
    } catch (IOException | UncheckedIOException e) {
      throw Failures.ofWriting(file, e);
    }
    throw new AssertionError(format);
  }

  private void compress() throws IOException {
    BinaryFile raw = planes.bytes();
    try (OutputStream out = new FastGzip(Channels.newOutputStream(draft))) {
      byte[] buffer = new byte[BUFFER_BYTES];
      for (long at = 0; at < raw.size(); at += buffer.length) {
        int count = (int) Math.min(buffer.length, raw.size() - at);
        raw.read(at, buffer, 0, count);
        out.write(buffer, 0, count);
      }
    }
  }

  /** Measured values hardly pack better at a slower level. */
  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
