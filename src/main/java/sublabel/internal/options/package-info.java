/** The typed keys of options, and the values that settings hold for them. Internal. */
@NullMarked
package sublabel.internal.options;

import org.jspecify.annotations.NullMarked;
