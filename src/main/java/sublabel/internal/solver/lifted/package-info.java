/** The paper's method: lift, iterate, round and refine. Internal. */
@NullMarked
package sublabel.internal.solver.lifted;

import org.jspecify.annotations.NullMarked;
