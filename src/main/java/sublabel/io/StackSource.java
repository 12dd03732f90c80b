package sublabel.io;

import ij.ImagePlus;
import ij.ImageStack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Source;

/** The stored values of an ImageJ stack. Of a {@link LazyStack} only the region is read. */
final class StackSource implements Source {
  private final ImageStack stack;
  private final FileShape shape;

  StackSource(ImagePlus image) {
    stack = image.getStack();
    shape = FileShape.of(image);
  }

  FileShape shape() {
    return shape;
  }

  @Override
  public int length(Axis axis) {
    return shape.length(axis);
  }

  @Override
  public void read(Region region, float[] target, int offset) {
    Object pixels = LazyStack.read(stack, shape.plane(region), Rectangles.of(region));
    shape.type.load(pixels, region.channel % shape.type.colours(), target, offset);
  }
}
