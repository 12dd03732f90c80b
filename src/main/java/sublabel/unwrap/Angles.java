package sublabel.unwrap;

/** Arithmetic on the circle, quick enough to do for every pixel. */
final class Angles {
  /** One cycle, in radians. */
  static final double CYCLE = 2 * Math.PI;

  private static final float PI = (float) Math.PI;
  private static final float PER_CYCLE = (float) (1 / CYCLE);

  /** Adding and subtracting 1.5 * 2^23 rounds a float under 2^22 to a whole number. */
  private static final float ROUNDER = 12582912f;

  /** The same for a double; {@link Math#rint} is slow until the JIT has fully compiled it. */
  private static final double DOUBLE_ROUNDER = 0x1.8p52;

  private static final int STEPS = 4096;
  private static final float[] COSINES = new float[STEPS];

  static {
    for (int step = 0; step < STEPS; step++) {
      COSINES[step] = (float) Math.cos(step * CYCLE / STEPS);
    }
  }

  private Angles() {}

  /** Returns the whole number of cycles that is nearest to an angle. */
  static float cycles(float angle) {
    return (angle * PER_CYCLE + ROUNDER) - ROUNDER;
  }

  /** Returns the angle from -pi to pi that differs from this one by whole cycles. */
  static float wrap(float angle) {
    return angle - 2 * PI * cycles(angle);
  }

  /** Does the same in double precision. */
  static double wrap(double angle) {
    return angle - CYCLE * ((angle * (1 / CYCLE) + DOUBLE_ROUNDER) - DOUBLE_ROUNDER);
  }

  /** Moves each value to the nearest one that has a given angle. */
  static void moveNearest(float[] values, float[] angles) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (angles[i] + CYCLE * cycles(values[i] - angles[i]));
    }
  }

  /** Returns the cosine to within 0.001. */
  static float cos(float angle) {
    return COSINES[step(angle) & (STEPS - 1)];
  }

  /** Returns the sine to within 0.001. */
  static float sin(float angle) {
    return COSINES[(step(angle) - STEPS / 4) & (STEPS - 1)];
  }

  /** Returns the angle of a complex number to within 0.002, and 0 for 0. */
  static float argument(float re, float im) {
    float x = Math.abs(re);
    float y = Math.abs(im);
    if (x + y == 0) {
      return 0;
    }
    // In the first quadrant the angle is pi/4 + atan(t), and an odd polynomial fits atan on [-1,
    // 1].
    float t = (y - x) / (y + x);
    float angle = PI / 4 + t * (0.995354f + t * t * (-0.288679f + t * t * 0.079331f));
    return Math.copySign(re < 0 ? PI - angle : angle, im);
  }

  /** The sum's last bits are the rounded product; reading them is quicker than a cast. */
  private static int step(float angle) {
    return Float.floatToRawIntBits(wrap(angle) * (STEPS * PER_CYCLE) + ROUNDER);
  }
}
