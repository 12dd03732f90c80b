package sublabel.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import sublabel.model.InvalidInputException;

/** Decoded slices in a temporary file, where the heap has no room and decoding again is slow. */
final class SpilledPlanes implements LazyStack.Reader {
  /** The temporary folder may be in memory or shared, so most of its room is left to others. */
  private static final double DISK_SHARE = 0.5;

  private final FileChannel channel;
  private final RawPlanes planes;
  private final FileShape shape;

  private SpilledPlanes(FileChannel channel, FileShape shape) throws IOException {
    this.channel = channel;
    this.shape = shape;
    planes = new RawPlanes(channel, shape, "CZT", ByteOrder.nativeOrder(), 0);
  }

  /** Starts the file of a z-stack, if there is room for one. */
  static Optional<SpilledPlanes> create(FileShape shape) {
    try {
      Path path = Files.createTempFile("sublabel", ".slices");
      if (shape.bytes() > DISK_SHARE * path.toFile().getUsableSpace()) {
        Files.delete(path);
        return Optional.empty();
      }
      return Optional.of(
          new SpilledPlanes(FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE), shape));
    } catch (IOException noTemporaryFolder) {
      return Optional.empty();
    }
  }

  /** Stores the channels of one slice. */
  void write(int slice, ImagePlus image) {
    try {
      for (int channel = 0; channel < shape.channels; channel++) {
        planes.writePixels(
            slice * shape.channels + channel, image.getStack().getPixels(channel + 1));
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public Object read(int plane, Rectangle area) {
    try {
      return planes.readPixels(plane, area);
    } catch (UncheckedIOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // Nothing is lost with a temporary file.
    }
  }

  private static InvalidInputException failure(Exception cause) {
    return new InvalidInputException(
        "The slices cannot be kept in the folder for temporary files ("
            + Failures.reason(cause)
            + "): name another with -Djava.io.tmpdir, or give Java more memory.",
        cause);
  }
}
