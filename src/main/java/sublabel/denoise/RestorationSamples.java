package sublabel.denoise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.filter.Quantiles;
import sublabel.internal.runtime.Box;
import sublabel.internal.smoothing.Patch;
import sublabel.internal.smoothing.Sampling;
import sublabel.solver.Progress;

/**
 * Reads the patches on which {@code denoise} surveys a channel. Patches that are spread evenly can
 * miss a small object in a large dark image, and with it all of the shot noise. So the brightest of
 * many more are added, if they are unlike those.
 */
final class RestorationSamples {
  /** The most patches that are added, as a share of the even ones. */
  private static final double MOST_ADDED = 0.125;

  /** A patch is added if it stands so many times as far over the median as this quantile does. */
  private static final double STANDING = 2;

  private static final double BRIGHT = 0.94;

  private final RestorationPlan plan;
  private final int channel;
  private final Progress progress;

  private RestorationSamples(RestorationPlan plan, int channel, Progress progress) {
    this.plan = plan;
    this.channel = channel;
    this.progress = progress;
  }

  /** Returns the samples, each with a patch for each of the colours from a channel on. */
  static List<Patch[]> read(RestorationPlan plan, int channel, Progress progress) {
    RestorationSamples reader = new RestorationSamples(plan, channel, progress);
    List<Patch[]> samples = new ArrayList<>();
    for (Box box : Sampling.boxes(plan.lengths, plan.couplings)) {
      samples.add(reader.read(box));
    }
    reader.addBrightest(samples);
    return samples;
  }

  private void addBrightest(List<Patch[]> samples) {
    List<Box> scouts = Sampling.scouts(plan.lengths, plan.couplings);
    if (scouts.isEmpty()) {
      return;
    }
    double[] even = samples.stream().mapToDouble(RestorationSamples::brightness).toArray();
    double median = Quantiles.median(even);
    double least = median + STANDING * (Quantiles.of(even, BRIGHT) - median);
    double[] found = scouts.stream().mapToDouble(box -> brightness(read(box))).toArray();
    IntStream.range(0, found.length)
        .filter(i -> found[i] > least || (Double.isNaN(least) && !Double.isNaN(found[i])))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -found[i]))
        .limit((long) (MOST_ADDED * even.length))
        .forEach(i -> samples.add(read(scouts.get(i))));
  }

  private Patch[] read(Box box) {
    progress.checkCancelled();
    Block block = plan.blocks.block(0).at(Axis.C, channel, plan.colours);
    for (int axis = 0; axis < box.axes(); axis++) {
      block = block.at(RestorationPlan.AXES[axis], box.start(axis), box.length(axis));
    }
    return BlockChannels.read(block, plan.input);
  }

  /** Returns the mean of the lesser of each two pixels, which hot ones do not raise; or NaN. */
  private static double brightness(Patch[] colours) {
    double sum = 0;
    int count = 0;
    for (Patch colour : colours) {
      float[] values = colour.values();
      for (int i = 1; i < values.length; i += 2) {
        float lesser = Math.min(values[i - 1], values[i]);
        if (!Float.isNaN(lesser)) {
          sum += lesser;
          count++;
        }
      }
    }
    return sum / count;
  }
}
