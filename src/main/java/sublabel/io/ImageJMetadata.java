package sublabel.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.process.LUT;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What ImageJ keeps in two private tags of a TIFF: the Info text, slice labels, properties, and the
 * channels' display ranges and LUTs. One tag holds blocks of bytes and the other their lengths; the
 * first block lists the type and number of the others.
 */
final class ImageJMetadata {
  static final int TAG_LENGTHS = 50838;
  static final int TAG_BLOCKS = 50839;

  private static final int MAGIC = 0x494a494a; // IJIJ
  private static final int INFO = 0x696e666f; // info
  private static final int LABELS = 0x6c61626c; // labl
  private static final int RANGES = 0x72616e67; // rang
  private static final int LUTS = 0x6c757473; // luts
  private static final int PROPERTIES = 0x70726f70; // prop
  private static final List<Integer> TYPES = Arrays.asList(INFO, LABELS, RANGES, LUTS, PROPERTIES);

  /** Labels may take this part of the heap. Some cameras write kilobytes for every frame. */
  private static final double LABEL_SHARE = 1.0 / 32;

  private final Map<Integer, List<byte[]>> blocks = new LinkedHashMap<>();
  private final ByteOrder order;

  private ImageJMetadata(ByteOrder order) {
    this.order = order;
  }

  /** Reads as much as is in order: no pixel depends on it. */
  static ImageJMetadata read(TiffDirectory tags) {
    TiffChain chain = tags.chain();
    ImageJMetadata metadata = new ImageJMetadata(chain.order());
    long[] lengths = tags.numbers(TAG_LENGTHS, Integer.MAX_VALUE);
    if (lengths.length == 0
        || lengths[0] < 12
        || LongStream.of(lengths).anyMatch(length -> length < 0)
        || LongStream.of(lengths).asDoubleStream().sum() > tags.count(TAG_BLOCKS)) {
      return metadata;
    }
    ByteBuffer list = chain.read(tags.offset(TAG_BLOCKS), lengths[0]);
    long offset = tags.offset(TAG_BLOCKS) + lengths[0];
    double labelBytes = LABEL_SHARE * Runtime.getRuntime().maxMemory();
    int block = 1;
    for (boolean valid = list.getInt() == MAGIC; valid && list.remaining() >= 8; ) {
      int type = list.getInt();
      for (int n = list.getInt(); n > 0 && block < lengths.length; n--) {
        labelBytes -= type == LABELS ? lengths[block] : 0;
        if (TYPES.contains(type) && (type != LABELS || labelBytes > 0)) {
          metadata.add(type, chain.read(offset, lengths[block]).array());
        }
        offset += lengths[block++];
      }
    }
    return metadata;
  }

  /** Collects the metadata of an image, for a big-endian file. */
  static ImageJMetadata of(ImagePlus image, boolean withLabels) {
    ImageJMetadata metadata = new ImageJMetadata(ByteOrder.BIG_ENDIAN);
    if (image.getInfoProperty() != null) {
      metadata.addText(INFO, image.getInfoProperty());
    }
    ImageStack stack = image.getStack();
    int labelled = withLabels ? stack.getSize() : 0;
    while (labelled > 0 && stack.getSliceLabel(labelled) == null) {
      labelled--;
    }
    for (int n = 1; n <= labelled; n++) {
      metadata.addText(LABELS, Objects.toString(stack.getSliceLabel(n), ""));
    }
    if (image.isComposite()) {
      FileInfo channels = new FileInfo();
      new FileSaver(image).saveDisplayRangesAndLuts(image, channels);
      ByteBuffer ranges = ByteBuffer.allocate(channels.displayRanges.length * Double.BYTES);
      ranges.asDoubleBuffer().put(channels.displayRanges);
      metadata.add(RANGES, ranges.array());
      for (int c = 0; channels.channelLuts != null && c < channels.channelLuts.length; c++) {
        metadata.add(LUTS, channels.channelLuts[c]);
      }
    }
    FileProperties.stored(image).forEach(text -> metadata.addText(PROPERTIES, text));
    return metadata;
  }

  /** Returns all blocks, their list first; none if there is no metadata. */
  List<byte[]> encode() {
    List<byte[]> all = new ArrayList<>();
    if (!blocks.isEmpty()) {
      ByteBuffer list = ByteBuffer.allocate(4 + 8 * blocks.size()).putInt(MAGIC);
      all.add(list.array());
      blocks.forEach(
          (type, ofType) -> {
            list.putInt(type).putInt(ofType.size());
            all.addAll(ofType);
          });
    }
    return all;
  }

  /** Takes the order in which the file has the planes, and so their labels. */
  void applyTo(ImagePlus image, AxisOrder axes) {
    get(INFO).forEach(info -> image.setProperty("Info", text(info)));
    List<byte[]> properties = get(PROPERTIES);
    for (int i = 0; i + 1 < properties.size(); i += 2) {
      image.setProp(text(properties.get(i)), text(properties.get(i + 1)));
    }
    List<byte[]> labels = get(LABELS);
    ImageStack stack = image.getStack();
    for (int i = 0;
        !labels.isEmpty() && stack.getSize() == axes.planes() && i < axes.planes();
        i++) {
      if (axes.index(i) < labels.size() && labels.get(axes.index(i)).length > 0) {
        stack.setSliceLabel(text(labels.get(axes.index(i))), i + 1);
      }
    }
    if (image.isComposite()) {
      applyToChannels((CompositeImage) image);
    }
  }

  private void applyToChannels(CompositeImage image) {
    byte[] ranges = get(RANGES).isEmpty() ? new byte[0] : get(RANGES).get(0);
    for (int c = 0; c < image.getNChannels(); c++) {
      LUT lut = image.getChannelLut(c + 1);
      if (ranges.length == 2 * Double.BYTES * image.getNChannels()) {
        lut.min = ByteBuffer.wrap(ranges).order(order).getDouble(2 * c * Double.BYTES);
        lut.max = ByteBuffer.wrap(ranges).order(order).getDouble((2 * c + 1) * Double.BYTES);
      }
      if (c < get(LUTS).size() && get(LUTS).get(c).length == 3 * Palettes.LEVELS) {
        byte[] colours = get(LUTS).get(c);
        long[] map = IntStream.range(0, colours.length).mapToLong(i -> colours[i] & 0xff).toArray();
        image.setChannelLut(new LUT(Palettes.ofColourMap(map), lut.min, lut.max), c + 1);
      }
    }
  }

  private List<byte[]> get(int type) {
    return blocks.getOrDefault(type, Collections.emptyList());
  }

  private void add(int type, byte[] block) {
    blocks.computeIfAbsent(type, absent -> new ArrayList<>()).add(block);
  }

  private void addText(int type, String text) {
    add(type, text.getBytes(UTF_16BE));
  }

  private String text(byte[] block) {
    return new String(block, order == ByteOrder.BIG_ENDIAN ? UTF_16BE : UTF_16LE);
  }
}
