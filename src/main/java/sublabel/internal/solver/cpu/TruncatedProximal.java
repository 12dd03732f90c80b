package sublabel.internal.solver.cpu;

/** The proximal map of the cost weight / 2 min((u - f)<sup>2</sup>, nu), in vector form. */
public final class TruncatedProximal implements Descent.Update {
  /** Data this far away never draw a value. The square is still a float. */
  private static final float FAR = 0x1p60f;

  /** The greatest squared distance at which data draw a value; the far ones stay beyond it. */
  private static final double GREATEST_REACH = 1e30;

  private final float[][] data;
  private final double weight;
  private final double nu;
  private float least = Float.POSITIVE_INFINITY;
  private float greatest = Float.NEGATIVE_INFINITY;

  /** Takes over a field with f, which is NaN or infinite where a pixel has no data. */
  public TruncatedProximal(float[][] data, double weight, double nu) {
    this.data = data;
    this.weight = weight;
    this.nu = nu;
    for (float[] chunk : data) {
      survey(chunk);
    }
  }

  /** The dip wins over staying put where (z - f)<sup>2</sup> is under nu (1 + step weight). */
  @Override
  public void apply(int chunk, float step, float[] u, float[] next) {
    double stiffness = step * weight;
    pull(step, halfShare(stiffness), reach(stiffness, nu), data[chunk], u, next);
  }

  /** Returns half the part of the way to its data that a value goes, for step times weight. */
  public static float halfShare(double stiffness) {
    return (float) (0.5 * stiffness / (1 + stiffness));
  }

  /** Returns the squared distance within which it does so. */
  public static float reach(double stiffness, double nu) {
    return (float) Math.min(GREATEST_REACH, nu * (1 + stiffness));
  }

  @Override
  public boolean liesWithin(float min, float max) {
    return least >= min && greatest <= max;
  }

  /**
   * Returns a chunk's share of the dual value of the convex problem in which each pixel keeps its
   * valley: the least cost(t) - t div q. A pixel outside its dip keeps its value too.
   */
  public double dualValue(int chunk, float[] u, float[] divergence) {
    float[] f = data[chunk];
    double sum = 0;
    for (int i = 0; i < f.length; i++) {
      double difference = (double) u[i] - f[i];
      double force = divergence[i];
      sum +=
          difference * difference < nu && weight > 0
              ? -force * (f[i] + 0.5 * force / weight)
              : (f[i] == FAR ? 0 : 0.5 * weight * nu) - force * u[i];
    }
    return sum;
  }

  private void survey(float[] values) {
    for (int i = 0; i < values.length; i++) {
      float value = values[i];
      if (!(Math.abs(value) < FAR)) {
        values[i] = FAR;
      } else if (value < least || value > greatest) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
  }

  /** A quotient gives the sign of the room in the dip, with no branch. */
  private static void pull(
      float step, float halfShare, float reach, float[] f, float[] u, float[] next) {
    if (f.length == 0) {
      return;
    }
    for (int i = 0; i < f.length; i++) {
      float z = u[i] + step * next[i];
      float difference = f[i] - z;
      float room = reach - difference * difference;
      next[i] = z + halfShare * difference * (1 + room / (Math.abs(room) + Float.MIN_NORMAL));
    }
  }
}
