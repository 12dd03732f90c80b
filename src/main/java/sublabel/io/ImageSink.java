package sublabel.io;

import ij.ImagePlus;
import java.awt.Rectangle;

/** The file of a result, which takes rectangles in any order and from several threads. */
public interface ImageSink {
  /** Writes a rectangle of a plane, row by row. An RGB image has three channels for each. */
  void write(int channel, int slice, int frame, Rectangle area, float[] source, int offset);

  /** Reads back what was written. */
  void read(int channel, int slice, int frame, Rectangle area, float[] target, int offset);

  /**
   * Completes the file once all pixels are written.
   *
   * @param metadata an image with the result's axes, type, calibration, LUTs, labels and properties
   */
  void finish(ImagePlus metadata);
}
