package sublabel.internal.fusion;

import sublabel.internal.alignment.Gains;
import sublabel.internal.filter.Plane;
import sublabel.solver.Progress;

/** Joins the slices of a frame into an all-in-focus image, one channel at a time. */
public interface ChannelFusion {
  /**
   * Returns the image of a channel, which is valid until the next call.
   *
   * @param gains those of each channel
   */
  Plane fuse(int channel, Gains[] gains, Progress progress);
}
