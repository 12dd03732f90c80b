/** What a command declares for dialogs alone, with no word of any one toolkit. */
@NullMarked
package sublabel.internal.dialog;

import org.jspecify.annotations.NullMarked;
