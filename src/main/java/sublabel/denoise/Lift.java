package sublabel.denoise;

/** Which pixels the robust denoiser lifts. */
public enum Lift {
  /**
   * The doubtful ones; but all where the labels are given, the result is not refined, the
   * relaxation is the baseline, or lifting all proves a lower bound.
   */
  AUTO,
  /** All, as in the paper. */
  ALL,
  /** Those that a descent leaves far from their data; all of a tile in which most are. */
  DOUBTFUL
}
