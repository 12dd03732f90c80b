/** Threads, the heap budget, the tiles that fit it, and the JIT's warm-up. Internal. */
@NullMarked
package sublabel.internal.runtime;

import org.jspecify.annotations.NullMarked;
