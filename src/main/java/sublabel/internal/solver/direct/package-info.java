/** ROF with no lifting. Internal. */
@NullMarked
package sublabel.internal.solver.direct;

import org.jspecify.annotations.NullMarked;
