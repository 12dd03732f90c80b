/** Between ImgLib2's images and the sources and sinks of jobs. */
@NullMarked
package sublabel.internal.image;

import org.jspecify.annotations.NullMarked;
