package sublabel.unwrap;

/** What is fitted to the background of the unwrapped phase, and subtracted. */
public enum Levelling {
  /** Nothing. */
  NONE,
  /** A constant. */
  OFFSET,
  /** A constant and a tilt along each axis. */
  PLANE
}
