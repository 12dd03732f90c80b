package sublabel.denoise;

/** What is known of the correlation between the noise of neighbouring pixels. */
public enum NoiseKind {
  /** Nothing: the noise is white unless the image clearly shows that it is not. */
  AUTO,
  /** Each pixel has noise of its own. */
  WHITE,
  /** Neighbours share their noise, as after interpolation; its spectrum is measured. */
  CORRELATED
}
