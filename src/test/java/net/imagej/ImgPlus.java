package net.imagej;

import net.imagej.axis.AxisType;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.type.Type;

/** A test double of ImageJ2's class, which is not on Maven Central. */
public final class ImgPlus<T extends Type<T>> extends ImgView<T> {
  private final String name;
  private final Axis[] axes;

  @SuppressWarnings("deprecation") // ImgView has no other constructor.
  public ImgPlus(Img<T> image, String name, AxisType[] types, double[] scales, String[] units) {
    super(image, image.factory());
    this.name = name;
    axes = new Axis[types.length];
    for (int d = 0; d < axes.length; d++) {
      axes[d] = new Axis(types[d], units[d], scales[d]);
    }
  }

  public String getName() {
    return name;
  }

  public Axis axis(int dimension) {
    return axes[dimension];
  }

  /** A linear axis. */
  public record Axis(AxisType type, String unit, double scale) {
    public double averageScale(double from, double to) {
      return scale;
    }
  }
}
