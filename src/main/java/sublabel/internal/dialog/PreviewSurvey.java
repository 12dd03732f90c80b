package sublabel.internal.dialog;

import java.io.Serializable;

/**
 * A job's survey that a dialog may keep, and hand to runs on any part of the image. It must not
 * depend on an option that has a slider, on the result's type, or on which further results are
 * asked for.
 */
public interface PreviewSurvey extends Serializable {
  /** Returns what was found in the image, in one or two plain sentences. */
  String findings();
}
