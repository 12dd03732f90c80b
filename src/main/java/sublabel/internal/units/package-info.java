/** Units of measurement, as hosts and files name them. */
@NullMarked
package sublabel.internal.units;

import org.jspecify.annotations.NullMarked;
