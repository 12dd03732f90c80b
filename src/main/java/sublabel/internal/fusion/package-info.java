/** Joins the aligned slices of a focus stack into one sharp image. Internal. */
@NullMarked
package sublabel.internal.fusion;

import org.jspecify.annotations.NullMarked;
