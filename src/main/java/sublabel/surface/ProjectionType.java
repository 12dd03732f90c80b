package sublabel.surface;

/** The pixel type of a projection and of a flattened stack. */
public enum ProjectionType {
  /** 32-bit floats, since rounding a mean loses dim signal; but RGB stays RGB. */
  AUTO,
  /** That of the input. */
  SAME,
  /** 32-bit floats; RGB becomes three channels. */
  FLOAT
}
