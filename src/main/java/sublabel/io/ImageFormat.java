package sublabel.io;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sublabel.internal.imageplus.ImageProperties;
import sublabel.model.InvalidInputException;

/** A format that images are written in. */
public enum ImageFormat {
  /** ImageJ's TIFF, which holds any image with its calibration. */
  TIFF("tiff?"),
  /** One plane of unsigned 8-bit or 16-bit greys or colours. */
  PNG("png"),
  /** One plane of 8-bit greys or colours, with loss. */
  JPEG("jpe?g"),
  /** NIfTI-1, which holds any image with its geometry. */
  NIFTI("nii"),
  /** NIfTI-1 in gzip. */
  NIFTI_GZIP("nii\\.gz");

  private final String extensions;

  ImageFormat(String extensions) {
    this.extensions = extensions;
  }

  /** Returns the format that a file's extension names, if it names one. */
  public static Optional<ImageFormat> find(Path file) {
    String extension = FileNames.extension(file);
    return Stream.of(values()).filter(format -> extension.matches(format.extensions)).findFirst();
  }

  /** Returns the format that a file's extension names. */
  public static ImageFormat of(Path file) {
    return find(file)
        .orElseThrow(
            () ->
                FileNames.refusal(
                    file,
                    "The name of an output must end in .tif, .png, .jpg, .nii, .nii.gz or .zarr."));
  }

  /** Refuses a file of this format for 32-bit floats. */
  public void requireFloats(Path file) {
    require(false, file, "32-bit values");
  }

  /** Refuses a file of this format for so many slices and frames. */
  public void requirePlanes(Path file, int planes) {
    require(planes == 1, file, "a stack");
  }

  /** Refuses a file of this format for the pixel type and the channels of an image. */
  public void requireType(Path file, ImagePlus like) {
    int bits = like.getBitDepth();
    int channels = like.getNChannels();
    require(bits != 32, file, "32-bit values");
    require(!like.getCalibration().isSigned16Bit(), file, "signed values");
    require(bits != 16 || this == PNG, file, "16-bit values");
    require(!like.isInvertedLut() || (this == PNG && bits == 8), file, "this inverting LUT");
    require(channels == 1 || (channels == 3 && bits != 24), file, channels + " channels");
  }

  /** Refuses a file of this format for an image of this size. */
  public void requireShape(Path file, FileShape shape) {
    requirePlanes(file, shape.slices * shape.frames);
    require(shape.type != PixelType.FLOAT32, file, "32-bit values");
    if (isPicture()) {
      Limits.requireMemory(3.0 * shape.bytes());
    }
    int longest =
        IntStream.of(shape.width, shape.height, shape.channels, shape.slices, shape.frames)
            .reduce(0, Math::max);
    if (isNifti() && longest > Short.MAX_VALUE) {
      throw FileNames.refusal(
          file,
          "NIfTI-1 cannot hold an axis longer than " + Short.MAX_VALUE + "; name a .tif file.");
    }
    if (this == TIFF && shape.planeBytes() > Integer.MAX_VALUE) {
      throw FileNames.refusal(file, "ImageJ's TIFF cannot hold a plane of over 2 GB.");
    }
  }

  /** Warns of what a result says of its pixels that a file of this format has no place for. */
  void warnOfLoss(Path file, ImagePlus metadata, Consumer<String> warnings) {
    String lost = FileNames.text(file) + ": Only a .tif file can say that ";
    double noData = ImageProperties.noData(metadata).orElse(Double.NaN);
    if (this != TIFF && !Double.isNaN(noData)) {
      warnings.accept(lost + Numbers.text(noData) + " stands for no data.");
    }
    if (isNifti() && !Orientation.of(metadata).isUpright()) {
      warnings.accept(lost + "the picture is turned for display.");
    }
  }

  /** Returns whether this is a format for display, which holds one plane of few types. */
  public boolean isPicture() {
    return this == PNG || this == JPEG;
  }

  /** Returns the extension of a result that goes with a file: NIfTI's for NIfTI, else ".tif". */
  public static String extensionLike(Path file) {
    String extension = FileNames.extension(file);
    return extension.startsWith("nii") ? "." + extension : ".tif";
  }

  /** Returns whether this is NIfTI-1, gzipped or not. */
  public boolean isNifti() {
    return this == NIFTI || this == NIFTI_GZIP;
  }

  private void require(boolean holds, Path file, String what) {
    if (!holds && isPicture()) {
      throw new InvalidInputException(
          FileNames.text(file) + ": " + name() + " cannot hold " + what + "; name a .tif file.");
    }
  }
}
