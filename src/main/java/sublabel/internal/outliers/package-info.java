/**
 * Finds the pixels that carry no data, so that they can be filled in: hot pixels, salt and pepper,
 * and dense outliers of any value. {@link sublabel.internal.outliers.OutlierSurvey} tells which of
 * these an image has. Internal: it may change in any release.
 */
@NullMarked
package sublabel.internal.outliers;

import org.jspecify.annotations.NullMarked;
