package sublabel.focus;

/** How the slices are joined into the all-in-focus image. */
public enum Fusion {
  /** The slices at the height, and any finer detail that another slice shows more strongly. */
  DETAIL,
  /** Only the one or two slices at each pixel's height, with their own intensities. */
  SLICES
}
