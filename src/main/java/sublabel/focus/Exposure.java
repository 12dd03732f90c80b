package sublabel.focus;

/** Whether the slices' brightness is evened out. */
public enum Exposure {
  /** Where it flickers or fades alike over the whole image, and is not itself the signal. */
  AUTO,
  /** Always. */
  TRUE,
  /** Never. */
  FALSE
}
