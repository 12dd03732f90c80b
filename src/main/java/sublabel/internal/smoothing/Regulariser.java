package sublabel.internal.smoothing;

import java.util.ArrayList;
import java.util.List;
import sublabel.model.Grid;

/**
 * A sum of terms, each the Euclidean norm of all derivatives of one order along some axes: the
 * first and third in space, and the first and second in time. The first order keeps edges sharp;
 * the third leaves the slopes and peaks that a lens has made smooth.
 */
final class Regulariser {
  static final int TIME = 3;

  // The terms' weights. Their ratio had the least error on fluorescence frames and photographs.
  private static final double GRADIENT = 0.25;
  private static final double THIRD_ORDER = 0.4;
  private static final double CHANGE = 0.2;

  /** A norm in the sum. */
  static final class Term {
    final int order;
    final int firstAxis;
    final int lastAxis;
    final float weight;

    Term(int order, int firstAxis, int lastAxis, double weight) {
      this.order = order;
      this.firstAxis = firstAxis;
      this.lastAxis = lastAxis;
      this.weight = (float) weight;
    }
  }

  /** A derivative: the difference of an earlier one, or of the image, along an axis. */
  static final class Derivative {
    /** The index of the earlier derivative, or -1 for the image. */
    final int parent;

    final int axis;
    final int order;

    /** Its order along {@link #axis}. */
    final int repeats;

    /** The factor on its square in a norm: its multiplicity over the squared spacings. */
    final float factor;

    Derivative(int parent, int axis, int order, int repeats, double factor) {
      this.parent = parent;
      this.axis = axis;
      this.order = order;
      this.repeats = repeats;
      this.factor = (float) factor;
    }

    boolean isIn(Term term) {
      return order == term.order && axis >= term.firstAxis && axis <= term.lastAxis;
    }
  }

  final List<Term> terms = new ArrayList<>();

  /** Each comes after its parent. */
  final List<Derivative> derivatives = new ArrayList<>();

  private final Grid grid;
  private final double[] couplings;

  /**
   * Leaves out the axes of length 1.
   *
   * @param couplings for each axis, the factor on a difference along it: 1 / spacing
   */
  Regulariser(Grid grid, double[] couplings) {
    this.grid = grid;
    this.couplings = couplings;
    terms.add(new Term(1, 0, TIME - 1, GRADIENT));
    terms.add(new Term(3, 0, TIME - 1, THIRD_ORDER));
    for (int axis = 0; axis < TIME; axis++) {
      add(-1, axis, TIME - 1, 3);
    }
    if (grid.length(TIME) > 1) {
      terms.add(new Term(1, TIME, TIME, CHANGE));
      terms.add(new Term(2, TIME, TIME, CHANGE));
      add(-1, TIME, TIME, 2);
    }
  }

  /** Writes the cosine spectrum of the sum of D'D over the terms. */
  void spectrum(float[] result) {
    float[][] axes = new float[grid.axes()][];
    for (int axis = 0; axis < axes.length; axis++) {
      axes[axis] = new float[grid.length(axis)];
      for (int k = 0; k < axes[axis].length; k++) {
        double root = 2 * couplings[axis] * Math.sin(0.5 * Math.PI * k / axes[axis].length);
        axes[axis][k] = (float) (root * root);
      }
    }
    int at = 0;
    for (float t : axes[TIME]) {
      for (float z : axes[2]) {
        for (float y : axes[1]) {
          row(axes[0], y + z, t + t * t, result, at);
          at += axes[0].length;
        }
      }
    }
  }

  private static void row(float[] x, float across, float time, float[] result, int at) {
    for (int i = 0; i < x.length; i++) {
      float space = x[i] + across;
      result[at + i] = space + space * space * space + time;
    }
  }

  /** Adds a derivative and those that follow from it, with their axes in ascending order. */
  private void add(int parent, int axis, int lastAxis, int highestOrder) {
    if (grid.length(axis) == 1) {
      return;
    }
    Derivative from = parent < 0 ? new Derivative(-1, axis, 0, 0, 1) : derivatives.get(parent);
    int order = from.order + 1;
    int repeats = from.axis == axis ? from.repeats + 1 : 1;
    double factor = couplings[axis] * couplings[axis] * from.factor * order / repeats;
    int index = derivatives.size();
    derivatives.add(new Derivative(parent, axis, order, repeats, factor));
    for (int next = axis; order < highestOrder && next <= lastAxis; next++) {
      add(index, next, lastAxis, highestOrder);
    }
  }
}
