package sublabel.focus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.focus.Runs.defaults;
import static sublabel.focus.Runs.displacement;
import static sublabel.focus.Runs.fused;
import static sublabel.focus.Runs.run;
import static sublabel.focus.SimulatedStack.rmse;

import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.interpolation.randomaccess.LanczosInterpolatorFactory;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.image.Hyperstack;
import sublabel.job.Result;

class AlignmentTest {
  private static final int WIDTH = 144;
  private static final int HEIGHT = 112;
  private static final int SLICES = 9;
  private static final SimulatedStack SCENE =
      SimulatedStack.of(WIDTH, HEIGHT)
          .slices(SLICES)
          .grain(1.5)
          .blurPerSlice(0.7)
          .noise(0.005)
          .build();

  @ParameterizedTest
  @CsvSource({"0.01, 0, 0, 0", "0, 4, 0, 0", "-0.008, 2, 0.01, 0", "0.003, 2, 0, 2"})
  void movingStackIsFusedInTheMiddleSlicesFrame(
      double zoom, double shake, double dimming, double roll) {
    Hyperstack moving = moving(zoom, shake, dimming, roll);
    double aligned = rmse(fused(run(moving, defaults())), SCENE.texture());
    Result unaligned = run(moving, defaults().align(false));
    assertEquals(0, displacement(unaligned));
    assertTrue(aligned < 0.05, "RMSE " + aligned);
    assertTrue(aligned < 0.6 * rmse(fused(unaligned), SCENE.texture()), "RMSE " + aligned);
  }

  @Test
  void alignedSlicesAreThoseOfTheStillStack() {
    Hyperstack aligned =
        Runs.extra(run(moving(0.003, 2, 0, 2), defaults().cell(4).aligned(true)), "aligned");
    for (int slice = 0; slice < SLICES; slice++) {
      float[] expected = SCENE.stack().plane(0, slice, 0);
      float[] actual = aligned.plane(0, slice, 0);
      double meanSquare =
          IntStream.range(0, actual.length)
              .filter(
                  i ->
                      Math.min(
                              Math.min(i % WIDTH, WIDTH - i % WIDTH),
                              Math.min(i / WIDTH, HEIGHT - i / WIDTH))
                          > 10)
              .mapToDouble(i -> Math.pow(actual[i] - expected[i], 2))
              .average()
              .orElseThrow();
      // A shift of one pixel would leave 0.07.
      assertEquals(0, Math.sqrt(meanSquare), 0.015, "slice " + slice);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 2, 0.01", "3, 0.5, 0", "1, 1, 0.2"})
  void stillStackIsLeftAlone(double grain, double blurPerSlice, double noise) {
    SimulatedStack still =
        SimulatedStack.of(96, 64).grain(grain).blurPerSlice(blurPerSlice).noise(noise).build();
    assertEquals(0, displacement(run(still.stack(), defaults().cell(4))));
  }

  /**
   * Magnifies and dims each slice by its distance from the middle one, and shifts it and turns it
   * by some degrees at random.
   */
  private static Hyperstack moving(double zoom, double shake, double dimming, double roll) {
    Random random = new Random(3);
    float[] pixels = new float[WIDTH * HEIGHT * SLICES];
    for (int slice = 0, i = 0; slice < SLICES; slice++) {
      int distance = slice - SLICES / 2;
      double shiftX = distance == 0 ? 0 : shake * (2 * random.nextDouble() - 1);
      double shiftY = distance == 0 ? 0 : shake * (2 * random.nextDouble() - 1);
      double turn = Math.toRadians(roll) * Math.sin(2.0 * distance);
      var plane = ArrayImgs.floats(SCENE.stack().plane(0, slice, 0), WIDTH, HEIGHT);
      var source =
          Views.interpolate(
                  Views.extendMirrorDouble(plane),
                  new LanczosInterpolatorFactory<FloatType>(3, false))
              .realRandomAccess();
      for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
          double fromCentreX = x - 0.5 * WIDTH;
          double fromCentreY = y - 0.5 * HEIGHT;
          source.setPosition(x + zoom * distance * fromCentreX - turn * fromCentreY + shiftX, 0);
          source.setPosition(y + zoom * distance * fromCentreY + turn * fromCentreX + shiftY, 1);
          pixels[i++] = (float) (source.get().get() * (1 - dimming * distance));
        }
      }
    }
    return Hyperstack.of(ArrayImgs.floats(pixels, WIDTH, HEIGHT, SLICES));
  }
}
