/** The ImageJ 1 host: menu entries, dialogs and macros, all derived from the commands. */
@NullMarked
package sublabel.imagej;

import org.jspecify.annotations.NullMarked;
