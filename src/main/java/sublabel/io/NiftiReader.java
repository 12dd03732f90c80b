package sublabel.io;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens a NIfTI-1 file, gzipped or not, as an image whose voxels are read as they are needed. */
final class NiftiReader implements LazyStack.Reader {
  private final InputFile file;
  private final NiftiHeader header;
  private final SampleType sampleType;
  private final int voxelBytes;
  private final AxisOrder axes;
  private final boolean scaled;
  private @Nullable Gunzipped gunzipped;

  private NiftiReader(InputFile file, NiftiHeader header) {
    this.file = file;
    this.header = header;
    sampleType = header.sampleType();
    voxelBytes = sampleType.bytes() * header.samples();
    axes = new AxisOrder("ZTC", header.length(3), header.length(4), header.length(5));
    scaled = header.slope() != 1 || header.intercept() != 0;
  }

  static boolean isNifti(BinaryFile bytes) throws IOException {
    return bytes.holds(0, 4) && NiftiHeader.isSignature(start(bytes, 4));
  }

  static ImagePlus open(InputFile file, BinaryFile bytes, Consumer<String> warnings)
      throws IOException {
    NiftiReader reader = new NiftiReader(file, new NiftiHeader(start(bytes, NiftiHeader.SIZE)));
    try {
      return reader.image(bytes, warnings);
    } catch (IOException | RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  @Override
  public Object read(int plane, Rectangle area) {
    return file.read(
        bytes -> {
          ByteBuffer samples = samples(bytes, plane, area);
          if (header.samples() > 1) {
            return Planes.rgb(samples, header.samples());
          }
          return scaled
              ? sampleType.toFloats(samples, header.slope(), header.intercept(), Double.NaN)
              : sampleType.toPixels(samples, Double.NaN);
        });
  }

  @Override
  public void close() {
    if (gunzipped != null) {
      gunzipped.close();
    }
  }

  private ImagePlus image(BinaryFile bytes, Consumer<String> warnings) throws IOException {
    int width = header.length(1);
    int height = header.length(2);
    double planes = (double) header.length(3) * header.length(4) * header.length(5);
    double end = header.firstVoxel() + planes * width * height * voxelBytes;
    if (Gunzipped.isGzip(bytes)) {
      gunzipped = new Gunzipped(bytes, end);
    } else {
      bytes.require(0, end);
    }
    PixelType type =
        header.samples() > 1 ? PixelType.RGB : scaled ? PixelType.FLOAT32 : sampleType.pixelType();
    Limits.requirePlanes(planes);
    LazyStack stack = new LazyStack(width, height, axes.planes(), type, this);
    if (scaled || sampleType.isWiderThanFloat()) {
      new PrecisionCheck(sampleType, header.slope(), header.intercept(), Double.NaN)
          .run(
              (plane, area) -> samples(bytes, plane, area), axes.planes(), width, height, warnings);
    }
    ImagePlus image = Stacks.image(stack, axes.length('C'), axes.length('Z'), axes.length('T'));
    if (type == PixelType.INT16) {
      image.getCalibration().setSigned16BitCalibration();
    }
    header.applyTo(image);
    return image;
  }

  private ByteBuffer samples(BinaryFile stored, int plane, Rectangle area) {
    BinaryFile bytes = gunzipped == null ? stored : gunzipped.bytes();
    long start = header.firstVoxel();
    long firstRow = (long) axes.index(plane) * header.length(2) + area.y;
    long offset = start + (firstRow * header.length(1) + area.x) * voxelBytes;
    return bytes
        .rows(offset, (long) header.length(1) * voxelBytes, area.width * voxelBytes, area.height)
        .order(header.order());
  }

  private static ByteBuffer start(BinaryFile bytes, int count) throws IOException {
    return Gunzipped.isGzip(bytes) ? Gunzipped.start(bytes, count) : bytes.read(0, count);
  }
}
