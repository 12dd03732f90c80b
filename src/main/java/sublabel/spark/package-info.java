/**
 * Runs the command line on Apache Spark, from OME-Zarr to OME-Zarr. Only {@code SparkMain} needs
 * Spark, and only the Maven profile {@code spark} builds it.
 */
@NullMarked
package sublabel.spark;

import org.jspecify.annotations.NullMarked;
