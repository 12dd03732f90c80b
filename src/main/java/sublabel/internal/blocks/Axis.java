package sublabel.internal.blocks;

/** An axis of a hyperstack, in the order in which ImageJ stores them. */
public enum Axis {
  X(0),
  Y(1),
  C(2),
  Z(3),
  T(4);

  /** Its place in a box of all five axes. */
  final int index;

  Axis(int index) {
    this.index = index;
  }
}
