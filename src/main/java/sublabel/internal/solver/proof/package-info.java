/**
 * Proves how near an image's energy is to the least one, for {@code certify}. Internal. Only {@link
 * sublabel.internal.solver.proof.DualBound} and the costs under it must be right for a bound to
 * hold; all else decides how high it is.
 */
@NullMarked
package sublabel.internal.solver.proof;

import org.jspecify.annotations.NullMarked;
