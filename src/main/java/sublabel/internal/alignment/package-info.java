/**
 * What differs between the slices of a focus stack beside focus: position, exposure and damage.
 * Internal.
 */
@NullMarked
package sublabel.internal.alignment;

import org.jspecify.annotations.NullMarked;
