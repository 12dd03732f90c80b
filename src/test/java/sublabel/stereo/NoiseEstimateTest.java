package sublabel.stereo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseEstimateTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 5, 20})
  void isFoundBesideTextureAndSaturation(double sigma) {
    int side = 240;
    Random random = new Random(3);
    short[] plane = new short[side * side];
    for (int pixel = 0; pixel < plane.length * 4 / 5; pixel++) {
      int x = pixel % side;
      double texture = x < side / 3 && sigma > 0 ? 40 * random.nextGaussian() : 0;
      plane[pixel] =
          (short) Math.round(StereoView.LEVEL * (texture + sigma * random.nextGaussian()));
    }
    StereoView view = new StereoView(side, side, new short[][] {plane}, new BitSet());
    assertEquals(sigma, NoiseEstimate.of(view), 0.12 * sigma);
  }
}
