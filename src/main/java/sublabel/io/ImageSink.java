package sublabel.io;

import ij.ImagePlus;
import sublabel.internal.blocks.Sink;

/** The draft of a result, which takes regions in any order and from several threads. */
public interface ImageSink extends Sink {
  /**
   * Completes the draft once all pixels are written.
   *
   * @param metadata an image with the result's axes, type, calibration, LUTs, labels and
   *     properties; it may show only a corner of each plane
   */
  void finish(ImagePlus metadata);
}
