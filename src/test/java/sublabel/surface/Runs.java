package sublabel.surface;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** Shorthands for the tests of this package. */
final class Runs {
  private Runs() {}

  static SurfaceSettings.Builder defaults() {
    return SurfaceSettings.builder().height(true);
  }

  static Result run(Hyperstack stack, SurfaceSettings.Builder settings) {
    return SurfaceProjection.run(stack, settings.build(), Progress.NONE);
  }

  static float[] heights(Result result, int frame) {
    return result.extras().get("height").plane(0, 0, frame);
  }

  static void assertWarns(String words, Result result) {
    List<String> warnings = result.report().warnings();
    assertTrue(warnings.size() == 1 && warnings.get(0).contains(words), warnings.toString());
  }
}
