/**
 * Reads OME-Zarr 0.4 and 0.5 and writes 0.4, a rectangle at a time. Only the command line and Spark
 * come here: the install zip lacks the libraries for JSON and the codecs.
 */
@NullMarked
package sublabel.io.zarr;

import org.jspecify.annotations.NullMarked;
