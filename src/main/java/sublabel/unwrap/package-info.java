/**
 * Phase unwrapping: a global estimate of the whole cycles, then smoothing, or a lifted solve in a
 * band around it. Start at {@link sublabel.unwrap.Unwrapping}. Inside the package all phase is in
 * radians.
 */
@NullMarked
package sublabel.unwrap;

import org.jspecify.annotations.NullMarked;
