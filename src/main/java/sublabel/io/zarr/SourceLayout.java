package sublabel.io.zarr;

import ij.ImagePlus;
import java.util.Collections;
import java.util.List;
import sublabel.io.FileShape;

/** What a result takes over from an OME-Zarr input, and ImageJ has no field for. */
final class SourceLayout {
  private static final String PROPERTY = SourceLayout.class.getName();

  private final String axes;
  private final List<String> channelNames;

  SourceLayout(String axes, List<String> channelNames) {
    this.axes = axes;
    this.channelNames = channelNames;
  }

  /** Returns that of an image; it is empty if the image came from another format. */
  static SourceLayout of(ImagePlus image) {
    Object layout = image.getProperty(PROPERTY);
    return layout instanceof SourceLayout
        ? (SourceLayout) layout
        : new SourceLayout("", Collections.emptyList());
  }

  void attachTo(ImagePlus image) {
    image.setProperty(PROPERTY, this);
  }

  /**
   * Returns the axes of a result, the slowest first. One of length 1 is there if it was so in the
   * input, so that an index into the input fits the result.
   */
  String resultAxes(FileShape result, ImagePlus source) {
    int[] lengths = {result.frames, result.channels * result.type.colours(), result.slices};
    int[] before = {source.getNFrames(), source.getNChannels(), source.getNSlices()};
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < lengths.length; i++) {
      char letter = "TCZ".charAt(i);
      if (lengths[i] > 1 || (before[i] == 1 && axes.indexOf(letter) >= 0)) {
        letters.append(letter);
      }
    }
    return letters + "YX";
  }

  /** Returns the name of one of so many channels, if they are those of the input. */
  String channelName(int channel, int channels) {
    return channels == channelNames.size() && !channelNames.get(channel).isEmpty()
        ? channelNames.get(channel)
        : "Channel " + (channel + 1);
  }
}
