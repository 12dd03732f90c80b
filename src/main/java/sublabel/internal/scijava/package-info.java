/** What the commands and ops need in ImageJ2, on which the project does not depend. */
@NullMarked
package sublabel.internal.scijava;

import org.jspecify.annotations.NullMarked;
