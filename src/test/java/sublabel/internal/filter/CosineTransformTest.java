package sublabel.internal.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.model.Grid;

/** The fast transform against its definition. */
class CosineTransformTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 8, 12, 26, 80, 288})
  void bothDirectionsAreTheSumsOfCosines(int length) {
    double[] signal = new Random(length).doubles(length, -1, 1).toArray();
    float[][] forward = new float[length][1];
    float[][] back = new float[length][1];
    for (int i = 0; i < length; i++) {
      forward[i][0] = (float) signal[i];
      back[i][0] = (float) signal[i];
    }
    new CosineTransform(length, 1).forward(forward);
    new CosineTransform(length, 1).transpose(back);
    for (int k = 0; k < length; k++) {
      double coefficient = 0;
      double sample = 0;
      for (int i = 0; i < length; i++) {
        coefficient += signal[i] * Math.cos(Math.PI * k * (i + 0.5) / length);
        sample += signal[i] * Math.cos(Math.PI * i * (k + 0.5) / length);
      }
      assertEquals(coefficient, forward[k][0], 1e-5 * length);
      assertEquals(sample, back[k][0], 1e-5 * length);
    }
  }

  @Test
  void aFilterIsAConvolutionWithMirroredBorders() {
    Grid grid = Grid.of(12, 40, 10);
    Random random = new Random(1);
    float[] image = new float[grid.size()];
    for (int i = 0; i < image.length; i++) {
      image[i] = random.nextFloat();
    }
    for (int axis = 0; axis < grid.axes(); axis++) {
      float[] gains = new float[image.length];
      for (int i = 0; i < gains.length; i++) {
        gains[i] = (float) Math.cos(Math.PI * grid.coordinate(i, axis) / grid.length(axis));
      }
      float[] filtered = image.clone();
      new CosineFilter(grid).apply(gains, filtered);
      for (int i = 0; i < image.length; i++) {
        int position = grid.coordinate(i, axis);
        float before = image[position > 0 ? i - grid.stride(axis) : i];
        float after = image[position < grid.length(axis) - 1 ? i + grid.stride(axis) : i];
        assertEquals((before + after) / 2, filtered[i], 1e-4);
      }
    }
  }
}
