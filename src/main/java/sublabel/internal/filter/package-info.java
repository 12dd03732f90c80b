/** Blurs, medians and quantiles on plain float arrays. Internal. */
@NullMarked
package sublabel.internal.filter;

import org.jspecify.annotations.NullMarked;
