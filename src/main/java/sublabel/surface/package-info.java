/**
 * Surface projection: the one curved sheet out of a fluorescence z-stack. Start at {@link
 * sublabel.surface.SurfaceProjection}.
 */
@NullMarked
package sublabel.surface;

import org.jspecify.annotations.NullMarked;
