/** What the jobs that find a height in a z-stack share: its slices, cells and costs. Internal. */
@NullMarked
package sublabel.internal.zstack;

import org.jspecify.annotations.NullMarked;
