package sublabel.unwrap;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sublabel.image.Canvas;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.job.JobContext;

/** Says how far the estimates can be trusted: in further results, details and warnings. */
final class Diagnostics {
  /** A larger share of unreliable pixels gets a warning. Terrain too steep to follow has 0.24. */
  private static final double MUCH = 0.2;

  private final UnwrapPlan plan;
  private final JobContext context;
  private final @Nullable Canvas quality;
  private final @Nullable Canvas labels;
  private long regions;
  private long validPixels;
  private long reliablePixels;

  Diagnostics(UnwrapPlan plan, JobContext context) {
    this.plan = plan;
    this.context = context;
    ImageShape shape = plan.input.image().floatShape();
    quality = plan.settings.quality() ? context.canvas(Unwrapping.QUALITY, shape) : null;
    labels = plan.settings.regions() ? context.canvas(Unwrapping.REGIONS, shape) : null;
  }

  /** Counts the estimate of a block, and writes its part of the further results. */
  void add(Block block, Placement estimate) {
    regions += estimate.regions.count();
    validPixels += estimate.field.validPixels();
    reliablePixels += estimate.reliablePixels;
    if (quality != null) {
      block.write(estimate.reliability.map(), quality);
    }
    if (labels != null) {
      float[] numbers = new float[block.grid().size()];
      estimate.regions.forEach(
          (region, start, end) -> Arrays.fill(numbers, start, end, region + 1));
      block.write(numbers, labels);
    }
  }

  void report() {
    double unreliable = 1 - (double) reliablePixels / validPixels;
    long flat = plan.source.validPixels() - validPixels;
    context
        .report()
        .detail("regions", regions)
        .detail("unreliable", unreliable)
        .detail("flatPixels", flat);
    if (flat > 0) {
      warn(
          "%d pixels lie in areas of one exact value beside noisy phase. They were taken for no"
              + " data, and come back as they were.",
          flat);
    }
    if (unreliable > MUCH) {
      warn(
          "%.0f%% of the result is unreliable: the phase there is noise, or too rough to follow."
              + " The quality map shows where.",
          100 * unreliable);
    }
  }

  private void warn(String format, Object value) {
    context.report().warn(String.format(Locale.ROOT, format, value));
  }
}
