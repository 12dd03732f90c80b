package sublabel.focus;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.focus.Runs.defaults;
import static sublabel.focus.Runs.fused;
import static sublabel.focus.Runs.run;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import sublabel.image.Hyperstack;
import sublabel.internal.filter.Rows;

/** What one height a pixel cannot hold, and the default fusion keeps. */
class ThinPartsTest {
  private static final int SIDE = 128;
  private static final int SLICES = 11;
  private static final int PIXELS = SIDE * SIDE;
  private static final SimulatedStack GROUND =
      SimulatedStack.of(SIDE, SIDE)
          .slices(SLICES)
          .surface((x, y) -> 0.1)
          .bare(false)
          .grain(1.5)
          .blurPerSlice(0.9)
          .noise(0)
          .build();

  private final Random random = new Random(1);

  @Test
  void crossingHairsAreKept() {
    float[] pixels = GROUND.pixels().clone();
    float[] truth = GROUND.texture().clone();
    float[] near = new float[PIXELS];
    for (int depth = 5; depth < SLICES; depth += 2) {
      float[] cover = hair(0.6 * depth);
      Rows.addScaled(cover, 1, near);
      darken(cover, truth, 0);
      for (int z = 0; z < SLICES; z++) {
        darken(GROUND.blurred(cover, 0.9 * Math.abs(z - depth)), pixels, z * PIXELS);
      }
    }
    Hyperstack stack = noisy(pixels, 0.006);
    double detail = psnr(fused(run(stack, defaults().cell(2))), truth, near);
    double slices = psnr(fused(run(stack, defaults().cell(2).fusion(Fusion.SLICES))), truth, near);
    System.out.printf(Locale.ROOT, "hairs: %.1f dB, by slices %.1f%n", detail, slices);
    assertTrue(
        detail > 22.2 && slices > 18.3 && detail > slices + 3.6, detail + " against " + slices);
  }

  @Test
  void spotsAtRandomDepthsKeepTheirPeaks() {
    float[] pixels = new float[SLICES * PIXELS];
    int[] spots = random.ints(100, 0, PIXELS).toArray();
    double[] peaks = random.doubles(spots.length, 0.15, 1).toArray();
    for (int spot = 0; spot < spots.length; spot++) {
      addSpot(spots[spot], (SLICES - 1) * random.nextDouble(), peaks[spot], pixels);
    }
    Hyperstack stack = noisy(pixels, 0.01);
    Map<Fusion, Long> kept = new EnumMap<>(Fusion.class);
    for (Fusion fusion : Fusion.values()) {
      float[] fused = fused(run(stack, defaults().cell(2).fusion(fusion)));
      kept.put(
          fusion,
          IntStream.range(0, spots.length).filter(i -> fused[spots[i]] > 0.7 * peaks[i]).count());
    }
    System.out.println("spots of 100 kept: " + kept);
    assertTrue(kept.get(Fusion.DETAIL) >= 99, kept.toString());
  }

  @Test
  void backgroundThatIsNeverSharpGainsNoGrain() {
    float[] ground = GROUND.blurred(GROUND.texture(), 8);
    float[] pixels = GROUND.pixels().clone();
    float[] far = new float[PIXELS];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = i % SIDE < SIDE / 3 ? pixels[i] : ground[i % PIXELS];
      far[i % PIXELS] = i % SIDE > SIDE / 3 + 4 ? 1 : 0;
    }
    double noise = 0.01;
    double figure = psnr(fused(run(noisy(pixels, noise), defaults().cell(2))), ground, far);
    assertTrue(figure > -20 * Math.log10(noise), figure + " dB");
  }

  /** Returns the cover of a straight hair of 2 pixels, near the centre. */
  private float[] hair(double angle) {
    float[] cover = new float[PIXELS];
    double shift = 20 * random.nextGaussian();
    for (int i = 0; i < PIXELS; i++) {
      double across =
          (i % SIDE - 64) * Math.cos(angle) + (Math.floorDiv(i, SIDE) - 64) * Math.sin(angle);
      cover[i] = (float) Math.max(0, Math.min(1, 1.5 - Math.abs(across - shift)));
    }
    return cover;
  }

  private static void darken(float[] cover, float[] image, int offset) {
    for (int i = 0; i < PIXELS; i++) {
      image[offset + i] += cover[i] * (0.05f - image[offset + i]);
    }
  }

  private static void addSpot(int centre, double depth, double peak, float[] pixels) {
    for (int i = 0; i < pixels.length; i++) {
      int dx = i % SIDE - centre % SIDE;
      int dy = i % PIXELS / SIDE - centre / SIDE;
      if (dx * dx + dy * dy < 900) {
        double variance = 1.7 + Math.pow(0.9 * (Math.floorDiv(i, PIXELS) - depth), 2);
        pixels[i] +=
            (float) (peak * 1.7 / variance * Math.exp(-0.5 * (dx * dx + dy * dy) / variance));
      }
    }
  }

  private Hyperstack noisy(float[] pixels, double noise) {
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] += (float) (noise * random.nextGaussian());
    }
    return Hyperstack.of(ArrayImgs.floats(pixels, SIDE, SIDE, SLICES));
  }

  private static double psnr(float[] image, float[] truth, float[] mask) {
    return -10
        * Math.log10(
            IntStream.range(0, PIXELS)
                .filter(i -> mask[i] > 0.3)
                .mapToDouble(i -> Math.pow(image[i] - truth[i], 2))
                .average()
                .orElseThrow());
  }
}
