package sublabel.internal.alignment;

/**
 * An affine map. The point (x, y) of one image lies at (xx x + xy y + shiftX, yx x + yy y + shiftY)
 * in another. Points are measured from the image's corner, so the first pixel's centre is (0.5,
 * 0.5).
 */
public final class Motion {
  static final Motion NONE = shift(0, 0);

  final double xx;
  final double xy;
  final double yx;
  final double yy;
  private final double shiftX;
  private final double shiftY;

  private Motion(double xx, double xy, double yx, double yy, double shiftX, double shiftY) {
    this.xx = xx;
    this.xy = xy;
    this.yx = yx;
    this.yy = yy;
    this.shiftX = shiftX;
    this.shiftY = shiftY;
  }

  static Motion shift(double x, double y) {
    return new Motion(1, 0, 0, 1, x, y);
  }

  /**
   * Returns a magnification by 1 + growth and a rotation by about {@code turn} radians around the
   * origin, for pixels that are {@code aspect} times as high as wide.
   */
  static Motion similarity(double growth, double turn, double aspect) {
    return new Motion(1 + growth, -turn * aspect, turn / aspect, 1 + growth, 0, 0);
  }

  boolean isNone() {
    return xx == 1 && xy == 0 && yx == 0 && yy == 1 && shiftX == 0 && shiftY == 0;
  }

  /** Returns where a pixel lies in the other image, counted in columns. */
  double column(double x, double y) {
    return xx * (x + 0.5) + xy * (y + 0.5) + shiftX - 0.5;
  }

  /** Returns where a pixel lies in the other image, counted in rows. */
  double row(double x, double y) {
    return yx * (x + 0.5) + yy * (y + 0.5) + shiftY - 0.5;
  }

  /** Returns this motion followed by another. */
  Motion then(Motion next) {
    return new Motion(
        next.xx * xx + next.xy * yx,
        next.xx * xy + next.xy * yy,
        next.yx * xx + next.yy * yx,
        next.yx * xy + next.yy * yy,
        next.xx * shiftX + next.xy * shiftY + next.shiftX,
        next.yx * shiftX + next.yy * shiftY + next.shiftY);
  }

  Motion inverse() {
    double area = xx * yy - xy * yx;
    return shift(-shiftX, -shiftY)
        .then(new Motion(yy / area, -xy / area, -yx / area, xx / area, 0, 0));
  }

  /** Returns the same motion for images with so many times the pixels along each axis. */
  public Motion magnified(double factor) {
    return new Motion(xx, xy, yx, yy, factor * shiftX, factor * shiftY);
  }

  /** Returns the furthest that a point of an image moves: that of one of its corners. */
  double reach(int width, int height) {
    return Math.max(
        Math.max(distance(0, 0), distance(width, 0)),
        Math.max(distance(0, height), distance(width, height)));
  }

  private double distance(double x, double y) {
    return Math.hypot((xx - 1) * x + xy * y + shiftX, yx * x + (yy - 1) * y + shiftY);
  }
}
