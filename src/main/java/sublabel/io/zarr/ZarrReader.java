package sublabel.io.zarr;

import static java.util.stream.Collectors.toList;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Source;
import sublabel.internal.imageplus.ImageProperties;
import sublabel.io.FileNames;
import sublabel.io.FileShape;
import sublabel.io.ImageSource;
import sublabel.io.PrecisionCheck;
import sublabel.io.Rectangles;
import sublabel.io.SampleType;
import sublabel.model.InvalidInputException;

/**
 * An OME-Zarr image whose pixels are read as they are needed, from any thread. What cannot be read
 * is refused with the name of the file at fault.
 */
public final class ZarrReader implements Source {
  // Within these two, an int holds any position and the number of any block.
  private static final int LONGEST = 1 << 30;
  private static final double MOST_PIXELS = 0x1p44;

  /** The precision of wide types is judged on so many planes. */
  private static final int SAMPLED_PLANES = 4;

  /** Of a plane that is sampled, the central square of this side is read. */
  private static final int SAMPLED_SIDE = 256;

  private final ImageGroup group;
  private final SampleType type;
  private final Axes axes;
  private final ArrayReader array;
  private final FileShape shape;

  ZarrReader(Path folder, Consumer<String> warnings, long cacheBytes) {
    group = ImageGroup.find(folder, warnings);
    ArrayMetadata metadata = new ArrayMetadata(group.array);
    type = metadata.type;
    axes = new Axes(group, metadata.shape.length, warnings);
    array = new ArrayReader(metadata, axes.letters, cacheBytes);
    shape =
        new FileShape(
            array.length('X'),
            array.length('Y'),
            array.length('C'),
            array.length('Z'),
            array.length('T'),
            type.pixelType());
    double planes = (double) shape.channels * shape.slices * shape.frames;
    if (Math.max(planes, Math.max(shape.width, shape.height)) > LONGEST
        || planes * shape.width * shape.height > MOST_PIXELS) {
      throw FileNames.refusal(
          group.array,
          "The image is over the limit of 2^30 rows, columns or planes, or of 2^44 pixels.");
    }
    if (!hasChunks(group.array)) {
      warnings.accept("It has no chunks, so all its pixels have the fill value.");
    }
  }

  /** Returns whether a path is named as a Zarr folder is. */
  public static boolean hasZarrName(Path path) {
    return FileNames.name(path).matches("(?is).+\\.zarr");
  }

  /** Returns whether a path stands for a Zarr group or array, by its name or by what it holds. */
  public static boolean isStore(Path path) {
    return Files.isDirectory(path)
        ? hasZarrName(path)
            || Stream.of(".zattrs", ".zarray", "zarr.json")
                .map(path::resolve)
                .anyMatch(Files::exists)
        : hasZarrName(path) && !Files.exists(path);
  }

  /**
   * Opens an image, one of its resolutions, or a plain Zarr array.
   *
   * @param warnings hears of what the folder holds and the image does not
   */
  public static ImageSource open(Path folder, Consumer<String> warnings) {
    Consumer<String> named = warning -> warnings.accept(FileNames.text(folder) + ": " + warning);
    ZarrReader reader = new ZarrReader(folder, named, MemoryCache.budget());
    try {
      if (reader.type.isWiderThanFloat()) {
        reader.checkPrecision(named);
      }
      ImageSource source = ImageSource.of(reader, reader.shape.type);
      source.metadata().setTitle(FileNames.name(folder));
      reader.describe(source.metadata());
      return source;
    } catch (IOException | InvalidInputException e) {
      String cause = String.valueOf(e.getMessage());
      String name = FileNames.text(folder);
      throw new InvalidInputException(cause.startsWith(name) ? cause : name + ": " + cause, e);
    }
  }

  @Override
  public int length(Axis axis) {
    return shape.length(axis);
  }

  @Override
  public void read(Region region, float[] target, int offset) {
    array.read(
        region,
        (samples, part) ->
            Rectangles.copy(values(samples), 0, part, target, offset, Rectangles.of(region), 1));
  }

  private float[] values(ByteBuffer samples) {
    try {
      return type.toFloats(samples, 1, 0, Double.NaN);
    } catch (InvalidInputException outsideFloats) {
      throw FileNames.refusal(group.array, String.valueOf(outsideFloats.getMessage()));
    }
  }

  private void checkPrecision(Consumer<String> warnings) throws IOException {
    Region centre = centre(0, 0, 0);
    int count = Math.min(SAMPLED_PLANES, shape.planes());
    PrecisionCheck.Samples samples =
        (index, area) -> {
          int plane = (int) (index * (shape.planes() - 1L) / Math.max(1, count - 1));
          int position = plane / shape.channels;
          return array.samples(
              new Region(
                  plane % shape.channels,
                  position % shape.slices,
                  position / shape.slices,
                  centre.x + area.x,
                  centre.y + area.y,
                  area.width,
                  area.height));
        };
    new PrecisionCheck(type, 1, 0, Double.NaN)
        .run(samples, count, centre.width, centre.height, warnings);
  }

  private Region centre(int channel, int slice, int frame) {
    int width = Math.min(SAMPLED_SIDE, shape.width);
    int height = Math.min(SAMPLED_SIDE, shape.height);
    return new Region(
        channel,
        slice,
        frame,
        (shape.width - width) / 2,
        (shape.height - height) / 2,
        width,
        height);
  }

  /** Gives an image with the same channels the calibration, colours and display ranges. */
  private void describe(ImagePlus image) {
    axes.calibrate(image.getCalibration());
    ImageProperties.setZStepStated(image, axes.hasStep('Z'));
    JsonValue ours = group.attributes.get(OmeAttributes.MARK);
    image
        .getCalibration()
        .setValueUnit(ours.get("unit").text(image.getCalibration().getValueUnit()));
    if (ours.get("nodata").isNumber()) {
      ImageProperties.setNoData(image, ours.get("nodata").number());
    }
    List<JsonValue> channels = group.attributes.get("omero").get("channels").list();
    List<String> names = channels.stream().map(c -> c.get("label").text("")).collect(toList());
    new SourceLayout(axes.letters, names).attachTo(image);
    LUT[] luts = image.getLuts();
    for (int c = 0; c < luts.length; c++) {
      JsonValue channel = c < channels.size() ? channels.get(c) : ours.get("");
      String colour = channel.get("color").text("").replace("#", "");
      if (colour.matches("\\p{XDigit}{6}")) {
        luts[c] = LUT.createLutFromColor(new Color(Integer.parseInt(colour, 16)));
      }
      double[] range = displayRange(channel.get("window"), c);
      luts[c].min = image.getCalibration().getRawValue(range[0]);
      luts[c].max = image.getCalibration().getRawValue(range[1]);
    }
    if (image.isComposite()) {
      ((CompositeImage) image).setLuts(luts);
    } else {
      image.getStack().setColorModel(luts[0].getColorModel());
      image.getProcessor().setLut(luts[0]);
    }
  }

  /** Without a window, it is the range in the centre of the volume; the edges are often blank. */
  private double[] displayRange(JsonValue window, int channel) {
    if (window.get("start").isNumber() && window.get("end").isNumber()) {
      return new double[] {window.get("start").number(), window.get("end").number()};
    }
    float[] values = values(array.samples(centre(channel, shape.slices / 2, 0)));
    DoubleSummaryStatistics range =
        IntStream.range(0, values.length)
            .mapToDouble(i -> values[i])
            .filter(Double::isFinite)
            .summaryStatistics();
    return range.getCount() == 0
        ? new double[] {0, 1}
        : new double[] {range.getMin(), range.getMax()};
  }

  private static boolean hasChunks(Path array) {
    try (Stream<Path> entries = Files.list(array)) {
      return entries.anyMatch(entry -> FileNames.name(entry).matches("[c\\d][.\\d]*"));
    } catch (IOException unlisted) {
      return true;
    }
  }
}
