package sublabel.internal.solver.backend;

import sublabel.model.LabelSpace;

/**
 * A tile of a truncated quadratic energy with no mask, and values for it, which stay on a device.
 * Only {@link #read} and {@link #write} copy more than a few numbers. It is used from one thread.
 */
public interface ResidentImage extends AutoCloseable {
  /** Sets the values to the 3 x 3 median of the data. */
  void startAtMedian();

  /** Sets the values to the data. */
  void startAtData();

  /** Returns a new field with the values. */
  float[][] read();

  /** Sets the values. */
  void write(float[][] values);

  /** Keeps a copy of the values for {@link #revert}. */
  void mark();

  /** Goes back to the values of the last {@link #mark}, once. */
  void revert();

  /** Returns how many pixels have no data within a distance of their value. */
  int countFar(float distance);

  /** Returns the true energy of the values. */
  double energy();

  /** Starts an unlifted descent, with a dual of 0. */
  void startDescent();

  /** Takes a step of that descent. Only a relaxation of 1 keeps the values in the range. */
  void descend(float size, float relaxation);

  /** Returns about the least energy that further steps of the descent could reach. */
  double descentBound();

  /** Lifts so many intervals of some labels, around the values and starting from them. */
  Lifted lift(LabelSpace labels, Pieces pieces, int intervals);

  @Override
  void close();

  /** A lifted problem that was built on the device. Closing its iteration frees it. */
  interface Lifted extends CostSample {
    /** Returns the iteration. */
    LiftedIteration iteration();

    /** Returns the relaxed energy under which all is rounding error. */
    double roundingError();

    /** Sets the image's values from the iteration's layers. */
    void round(Rounding rounding);
  }
}
