/** What a job gets from the runtime for the length of one run. Internal. */
@NullMarked
package sublabel.internal.job;

import org.jspecify.annotations.NullMarked;
