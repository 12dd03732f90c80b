/** What the lifted and the direct solver share: tiles, stopping, energies and bounds. Internal. */
@NullMarked
package sublabel.internal.solver;

import org.jspecify.annotations.NullMarked;
