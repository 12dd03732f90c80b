package sublabel.unwrap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.unwrap.Runs.CYCLE;
import static sublabel.unwrap.Runs.congruent;
import static sublabel.unwrap.Runs.pixels;
import static sublabel.unwrap.Runs.unwrap;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.job.Result;

/** Roughness, cliffs and small objects are kept, and what cannot be followed is marked. */
class RoughPhaseTest {
  @ParameterizedTest
  @CsvSource({"70, 16, 0.7, 0.95, 0.002", "100, 4, 0.4, 0.9, 0.004", "200, 1, 0.5, 0.95, 0.013"})
  void terrainIsFollowed(double metres, int looks, double least, double most, double wrong) {
    Interferogram scene = Interferogram.of(metres, looks, least, most, 1);
    Result result = unwrap(scene.input(), congruent());

    assertEquals(0, scene.terrain().score(pixels(result)).wrong(), wrong);
    assertEquals(looks > 1, result.report().warnings().isEmpty());
  }

  @Test
  void smoothingDoesNotHarmTerrain() {
    Interferogram scene = Interferogram.of(100, 16, 0.7, 0.95, 2);
    double squares = 0;
    for (int pixel = 0; pixel < scene.phase().length; pixel++) {
      squares += Math.pow(Runs.distance(scene.phase()[pixel], scene.terrain().truth()[pixel]), 2);
    }
    double noise = Math.sqrt(squares / scene.phase().length);

    float[] smooth = pixels(unwrap(scene.input(), UnwrapSettings.builder()));

    assertEquals(0, scene.terrain().score(smooth).rmse(), 1.02 * noise);
  }

  @Test
  void qualityIsLowWhereCyclesAreWrong() {
    Interferogram scene = Interferogram.of(100, 8, 0.1, 0.9, 3);
    Result result = unwrap(scene.input(), congruent().quality(true));

    float[] quality = result.extras().get(Unwrapping.QUALITY).plane(0, 0, 0);
    float[] phase = pixels(result);
    double shift = scene.terrain().shift(phase);
    int[][] counts = new int[2][2];
    for (int pixel = 0; pixel < phase.length; pixel++) {
      assertTrue(quality[pixel] >= 0 && quality[pixel] <= 1);
      boolean wrong = Math.abs(phase[pixel] - shift - scene.terrain().truth()[pixel]) > Math.PI;
      counts[wrong ? 1 : 0][quality[pixel] < 0.5 ? 1 : 0]++;
    }
    double ofWrong = (double) counts[1][1] / (counts[1][0] + counts[1][1]);
    double ofRight = (double) counts[0][1] / (counts[0][0] + counts[0][1]);
    System.out.printf("quality under 0.5: %.3f of wrong, %.3f of right%n", ofWrong, ofRight);
    assertTrue(counts[1][1] > 500 && ofWrong > 0.95 && ofRight < 0.3);
  }

  @Test
  void terrainTooSteepToFollowGetsAWarning() {
    Result result = unwrap(Interferogram.of(40, 16, 0.7, 0.95, 1).input(), congruent());
    assertTrue(result.report().warnings().toString().contains("unreliable"));
  }

  @Test
  void beadsKeepTheirIntegratedPhase() {
    Terrain beads =
        Terrain.of(
            240,
            240,
            (x, y) -> Math.sqrt(Math.max(0, 1 - Math.pow(fromBead((int) x, (int) y) / 3, 2))));
    float[] smooth =
        pixels(unwrap(beads.image(beads.wrapped(0.3, 1)), UnwrapSettings.builder().period(CYCLE)));

    double kept = 0;
    double whole = 0;
    for (int pixel = 0; pixel < smooth.length; pixel++) {
      kept += fromBead(pixel % 240, pixel / 240) < 5 ? smooth[pixel] : 0;
      whole += beads.truth()[pixel];
    }
    assertEquals(1, kept / whole, 0.06);
  }

  /** Each of the two planes may have cycles of its own. */
  @Test
  void spiralOfTwoPlanesKeepsItsCliff() {
    Terrain spiral = Terrain.of(257, 257, (x, y) -> (inArm(x, y) ? -0.146 : 0.146) * y);
    float[] phase = pixels(unwrap(spiral.image(spiral.wrapped(0, 0)), congruent()));

    for (boolean arm : new boolean[] {true, false}) {
      Terrain part =
          Terrain.of(
              257, 257, (x, y) -> inArm(x, y) != arm ? Double.NaN : (arm ? -0.146 : 0.146) * y);
      assertEquals(0, part.score(phase).wrong(), 0.003);
    }
  }

  private static double fromBead(int x, int y) {
    return Math.hypot(x % 24 - 12, y % 24 - 12);
  }

  private static boolean inArm(double x, double y) {
    double radius = Math.hypot(x - 128, y - 128);
    double turns = radius / 56 - Math.atan2(y - 128, x - 128) / CYCLE;
    return radius < 116 && turns - Math.floor(turns) < 0.5;
  }
}
