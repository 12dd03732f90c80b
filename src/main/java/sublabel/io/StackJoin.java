package sublabel.io;

import ij.ImagePlus;
import ij.ImageStack;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sublabel.internal.imageplus.ImageProperties;
import sublabel.model.InvalidInputException;

/** The files that are the slices of one stack. */
final class StackJoin implements LazyStack.Reader {
  private final List<Path> files;
  private final int channels;

  /** The planes of each file; none for a picture that the heap has no room for. */
  private final List<@Nullable ImageStack> stacks = new ArrayList<>();

  private @Nullable SpilledPlanes spilled;
  private int lastFile = -1;
  private @Nullable ImageStack lastStack;

  private StackJoin(List<Path> files, int channels) {
    this.files = files;
    this.channels = channels;
  }

  static ImagePlus open(String title, List<Path> files, Consumer<String> warnings) {
    ImagePlus first = ImageFiles.decode(files.get(0), warnings);
    StackJoin join = new StackJoin(files, first.getNChannels());
    try {
      LazyStack planes = join.planes(first, warnings);
      ImagePlus image = Stacks.like(first, Stacks.image(planes, join.channels, files.size(), 1));
      image.setTitle(title);
      image.setProperty("Info", null);
      return image;
    } catch (RuntimeException e) {
      join.close();
      throw e;
    }
  }

  @Override
  public Object read(int plane, Rectangle area) {
    ImageStack stack = stacks.get(plane / channels);
    if (stack == null && spilled != null) {
      return spilled.read(plane, area);
    }
    return LazyStack.read(stack == null ? decode(plane / channels) : stack, plane % channels, area);
  }

  @Override
  public void close() {
    stacks.stream().filter(LazyStack.class::isInstance).forEach(s -> ((LazyStack) s).close());
    if (spilled != null) {
      spilled.close();
    }
  }

  private LazyStack planes(ImagePlus first, Consumer<String> warnings) {
    FileShape one = FileShape.of(first);
    FileShape all = new FileShape(one.width, one.height, channels, files.size(), 1, one.type);
    LazyStack planes = new LazyStack(all.width, all.height, all.planes(), all.type, this);
    boolean kept = Limits.isWorthKeeping(planes.bytes());
    spilled = kept || first.getStack().isVirtual() ? null : SpilledPlanes.create(all).orElse(null);
    for (int i = 0; i < files.size(); i++) {
      ImagePlus slice = i == 0 ? first : ImageFiles.decode(files.get(i), warnings);
      requireSlice(slice, first);
      if (!ImageProperties.noData(slice).equals(ImageProperties.noData(first))) {
        warnings.accept(
            slice.getTitle()
                + ": Its no-data value is not that of the first slice, which holds for all.");
      }
      ImageStack stack = slice.getStack();
      stacks.add(kept || stack.isVirtual() ? stack : null);
      if (spilled != null && !stack.isVirtual()) {
        spilled.write(i, slice);
      }
      planes.costly(
          planes.isCostly() || !(stack instanceof LazyStack) || ((LazyStack) stack).isCostly());
      for (int channel = 1; channel <= channels; channel++) {
        planes.setSliceLabel(slice.getTitle(), i * channels + channel);
      }
    }
    return planes;
  }

  private synchronized ImageStack decode(int file) {
    if (lastStack == null || file != lastFile) {
      lastStack = null;
      lastStack = ImageFiles.decode(files.get(file), warning -> {}).getStack();
      lastFile = file;
    }
    return lastStack;
  }

  private static void requireSlice(ImagePlus image, ImagePlus first) {
    if (image.getStackSize() > image.getNChannels()) {
      throw new InvalidInputException(
          image.getTitle() + ": This is a stack, but each of several files must be one slice.");
    }
    if (!kind(image).equals(kind(first))) {
      throw new InvalidInputException(
          String.format(
              "The slices differ: %s is %s, but %s is %s.",
              image.getTitle(), kind(image), first.getTitle(), kind(first)));
    }
  }

  private static String kind(ImagePlus image) {
    String sign = image.getCalibration().isSigned16Bit() ? " signed" : "";
    String type = image.getBitDepth() == 24 ? "RGB" : image.getBitDepth() + "-bit" + sign;
    String channels = image.getNChannels() > 1 ? ", " + image.getNChannels() + " channels" : "";
    FileShape shape = FileShape.of(image);
    return shape.width + " x " + shape.height + ", " + type + channels;
  }
}
