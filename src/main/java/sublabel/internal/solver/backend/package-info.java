/**
 * The small interface between the solver and a back end, and the arrays that cross it. Internal: it
 * may change in any release.
 */
@NullMarked
package sublabel.internal.solver.backend;

import org.jspecify.annotations.NullMarked;
