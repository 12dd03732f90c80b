package sublabel.surface;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.solver.Progress;

/**
 * What all frames share of the sheet. It comes from one frame: of a few that are spread over the
 * movie, the one whose best layer most others agree on. Immutable.
 */
final class SheetSurvey implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most frames that are looked at. */
  private static final int FRAMES = 5;

  /** A channel must be so many times as sheet-like as an earlier one to be taken in its place. */
  private static final double CLEARLY_BETTER = 1.2;

  /** The channel that shows the sheet, counted from 0. */
  final int channel;

  /** The evidence of each layer in the chosen frame. */
  final LayerProfile profile;

  /** The automatic window, in cells. */
  final double window;

  /** The sheet's mean height in that frame, in slices from the first that is searched. */
  final double meanHeight;

  private SheetSurvey(int channel, Layers layers) {
    this.channel = channel;
    profile = layers.profile;
    PeakFit fit = new PeakFit(layers, layers.flatAt(profile.best));
    window = fit.automaticWindow();
    meanHeight = fit.heights(window).mean();
  }

  /**
   * Surveys a stack.
   *
   * @param keep takes the layers of a stack's only frame, so that they need not be made again
   */
  static SheetSurvey of(
      SheetSearch search, OptionalInt givenChannel, Consumer<Layers> keep, Progress progress) {
    int count = Math.min(FRAMES, search.frames.count());
    List<SheetSurvey> candidates = new ArrayList<>();
    int channel = givenChannel.orElse(0) - 1;
    for (int i = 0; i < count; i++) {
      Block frame = search.frames.block((int) ((i + 0.5) * search.frames.count() / count));
      ChannelChoice choice = new ChannelChoice(search, frame);
      Block channels = channel < 0 ? frame : frame.at(Axis.C, channel);
      channels.planes(Axis.Z).forEach(progress.step(i, count), choice::consider);
      Layers layers = Objects.requireNonNull(choice.layers);
      candidates.add(new SheetSurvey(choice.channel, layers));
      channel = layers.profile.isClear() ? choice.channel : channel;
      if (count == 1) {
        keep.accept(layers);
      }
    }
    return Collections.max(candidates, Comparator.comparingDouble(one -> one.support(candidates)));
  }

  /**
   * Returns the summed contrast of the frames whose best layer is this one's; its own counts more.
   */
  private double support(List<SheetSurvey> all) {
    return 0.01 * profile.contrast()
        + all.stream()
            .filter(other -> other.channel == channel && other.profile.agreesWith(profile))
            .mapToDouble(other -> other.profile.contrast())
            .sum();
  }

  /** The most sheet-like of the channels of a frame that were considered so far. */
  private static final class ChannelChoice {
    private final SheetSearch search;
    private final Block frame;
    int channel;
    @Nullable Layers layers;

    ChannelChoice(SheetSearch search, Block frame) {
      this.search = search;
      this.frame = frame;
    }

    void consider(Block volume, Progress progress) {
      Layers next = search.layers(frame, volume.channel(), progress);
      if (layers == null
          || next.profile.sheetness() > CLEARLY_BETTER * layers.profile.sheetness()) {
        layers = next;
        channel = volume.channel();
      }
    }
  }
}
