package sublabel.focus;

import net.imglib2.type.numeric.real.FloatType;
import org.jspecify.annotations.Nullable;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.job.JobContext;

/** The results of depth from focus; those that were not asked for are null. */
final class FocusImages {
  final Canvas height;
  final @Nullable Canvas fused;
  final @Nullable Canvas confidence;
  final @Nullable Canvas aligned;

  FocusImages(Hyperstack stack, FocusSettings settings, JobContext context) {
    int frames = stack.frames();
    ImageShape map = ImageShape.of(new FloatType(), stack, 1, 1, frames);
    height = context.canvas(map);
    fused = settings.fused() ? context.canvas("fused", stack.shape(1, frames)) : null;
    confidence = settings.confidence() ? context.canvas("confidence", map) : null;
    aligned =
        settings.aligned() ? context.canvas("aligned", stack.shape(stack.slices(), frames)) : null;
  }
}
