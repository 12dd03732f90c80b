package sublabel.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.denoise.Pictures.SIDE;
import static sublabel.denoise.Pictures.option;
import static sublabel.denoise.Pictures.pixels;
import static sublabel.denoise.Pictures.plane;

import java.util.List;
import java.util.Map;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** The strength of {@code rof} and {@code robust}, and what they warn of. */
class StrengthTest {
  private final Hyperstack spots = plane(Scenes.photons(Scenes.spots(SIDE, 100, 1.5), 1));

  @ParameterizedTest
  @ValueSource(strings = {"rof", "robust"})
  void strengthMultipliesLambdaAndTheResolvedOptionsRepeatTheRun(String job) {
    Map<String, String> given = Map.of("strength", "1.5");
    Result stronger = run(job, spots, given);
    assertEquals(
        1.5, option(stronger, "lambda") / option(run(job, spots, Map.of()), "lambda"), 0.02);
    Result again =
        run(job, spots, Job.named(job).resolve(Map.of("input", spots), given, Progress.NONE));
    assertArrayEquals(pixels(stronger), pixels(again));
    assertEquals(List.of(), again.report().warnings());
  }

  @Test
  void aNegativeStrengthAndOneBesideLambdaAreRefused() {
    for (Map<String, String> given :
        List.of(Map.of("strength", "-1"), Map.of("strength", "2", "lambda", "0.1"))) {
      String message =
          assertThrows(InvalidInputException.class, () -> run("rof", spots, given)).getMessage();
      assertTrue(message.startsWith("strength"), message);
    }
  }

  @Test
  void aLambdaThatAHotPixelMakesEraseThePictureIsWarnedOf() {
    Map<String, String> typed = Map.of("lambda", "0.07");
    assertEquals(List.of(), run("rof", spots, typed).report().warnings());
    float[] hot = spots.plane(0, 0, 0);
    hot[5 * SIDE + 5] = 4095;
    assertTrue(run("rof", plane(hot), typed).report().warnings().get(0).contains("erases"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5})
  void sparseCountsAreSmoothedAndTheirRoundingIsWarnedOf(double photons) {
    float[] truth = Scenes.cell(SIDE, photons);
    float[] counts = Scenes.photons(truth, 1);
    byte[] bytes = new byte[counts.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) counts[i];
    }
    Hyperstack image = Hyperstack.of(ArrayImgs.unsignedBytes(bytes, SIDE, SIDE));
    Result floats = run("rof", image, Map.of("output", "float"));
    assertTrue(Scenes.error(truth, pixels(floats)) < 0.25 * Scenes.error(truth, counts));
    assertEquals(List.of(), floats.report().warnings());
    assertTrue(run("rof", image, Map.of()).report().warnings().get(0).contains("output=float"));
  }

  private static Result run(String job, Hyperstack image, Map<String, String> options) {
    return Job.named(job).run(Map.of("input", image), options, Progress.NONE);
  }
}
