/**
 * Converts between ImageJ 1's {@code ImagePlus} and the jobs' images, with calibration, LUTs and
 * labels. The ImageJ host and the command line share it; it needs no display.
 */
@NullMarked
package sublabel.internal.imageplus;

import org.jspecify.annotations.NullMarked;
