/**
 * The CPU back end. Internal: it may change in any release.
 *
 * <p>The kernels are shaped for the JIT of Java 17, which vectorises a loop only if its body is
 * short, has no branch, and uses one index for all arrays. So a step is a chain of small loops over
 * a chunk that stays in cache, and neighbours are first copied into line. Those that run in every
 * iteration return early from an empty chunk, for the sake of {@link WarmupProblems}.
 */
@NullMarked
package sublabel.internal.solver.cpu;

import org.jspecify.annotations.NullMarked;
