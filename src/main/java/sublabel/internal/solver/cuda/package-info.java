/**
 * The CUDA back end, on JCuda's driver API. Internal: it may change in any release.
 *
 * <p>The kernels are in the project's {@code cuda} folder, and ship as {@code kernels.ptx}. JCuda
 * may be absent, so the public classes here never name it, and {@link
 * sublabel.internal.solver.cuda.Cuda} loads it before any class that does.
 */
@NullMarked
package sublabel.internal.solver.cuda;

import org.jspecify.annotations.NullMarked;
