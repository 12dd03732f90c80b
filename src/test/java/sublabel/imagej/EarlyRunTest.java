package sublabel.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.solver.Progress;

/** A result that was made before OK is used just where a new run would give the same. */
class EarlyRunTest {
  private static final Job ROF = Job.named("rof");
  private static final Map<String, String> OPTIONS = Map.of("lambda", "0.2");

  @ParameterizedTest
  @ValueSource(strings = {"8-bit", "16-bit", "32-bit", "RGB"})
  void itGivesThePixelsOfANewRun(String type) {
    ImagePlus image = stack(type);
    Hyperstack early =
        early(image).resultFor(input(image), OPTIONS, Progress.NONE).orElseThrow().stack();
    Hyperstack fresh = ROF.run(input(image), OPTIONS, Progress.NONE).stack();
    assertEquals(fresh.image().getType().getClass(), early.image().getType().getClass());
    assertArrayEquals(fresh.volume(0, 0), early.volume(0, 0));
  }

  static Stream<Consumer<ImagePlus>> changes() {
    return Stream.of(
        image -> image.getStack().getProcessor(2).xor(1),
        image -> image.getCalibration().pixelDepth = 3,
        image -> image.setProp("NoData", "7"),
        image -> image.setDimensions(1, 1, 2),
        image -> image.setStack(image.getStack().convertToFloat()));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aChangedImageIsRunAgain(Consumer<ImagePlus> change) {
    ImagePlus image = stack("8-bit");
    EarlyRun early = early(image);
    change.accept(image);
    assertTrue(early.resultFor(input(image), OPTIONS, Progress.NONE).isEmpty());
  }

  @Test
  void otherOptionsAreRunAgain() {
    ImagePlus image = stack("8-bit");
    assertTrue(
        early(image).resultFor(input(image), Map.of("lambda", "0.3"), Progress.NONE).isEmpty());
  }

  private static ImagePlus stack(String type) {
    return Desktop.noisy(IJ.createImage("stack", type + " ramp", 12, 9, 2));
  }

  private static EarlyRun early(ImagePlus image) {
    EarlyRun early = new EarlyRun(ROF, input(image), OPTIONS, Progress.NONE);
    var unused = CompletableFuture.runAsync(early::run);
    return early;
  }

  private static Map<String, Hyperstack> input(ImagePlus image) {
    return Map.of("input", ImagePluses.wrap(image));
  }
}
