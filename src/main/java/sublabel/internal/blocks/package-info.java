/** One walk over planes, volumes and overlapping tiles, from a source to a sink. Internal. */
@NullMarked
package sublabel.internal.blocks;

import org.jspecify.annotations.NullMarked;
