/**
 * Removes noise from smooth images, with all strengths taken from the data. Internal: it may change
 * in any release.
 *
 * <p>A {@link sublabel.internal.smoothing.NoiseModel} is measured on samples of an image. {@link
 * sublabel.internal.smoothing.SmoothingSurvey} then finds the blend of estimates that has the least
 * risk on them, and returns it as a {@link sublabel.internal.smoothing.SmoothingPlan}, with which a
 * {@link sublabel.internal.smoothing.Smoother} does any tile alone. {@link
 * sublabel.internal.smoothing.Smoothing} does all that for an image in memory.
 *
 * <p>Every grid here has the four axes x, y, z and time.
 */
@NullMarked
package sublabel.internal.smoothing;

import org.jspecify.annotations.NullMarked;
