package sublabel.surface;

/** How the slices within a layer become one pixel. */
public enum ProjectionMethod {
  /** Their mean, in which each slice counts by how much of it lies within the layer. */
  MEAN,
  /** Their maximum. */
  MAX
}
