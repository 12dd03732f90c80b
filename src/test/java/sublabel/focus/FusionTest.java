package sublabel.focus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.focus.Runs.defaults;
import static sublabel.focus.Runs.extra;
import static sublabel.focus.Runs.fused;
import static sublabel.focus.Runs.run;
import static sublabel.focus.SimulatedStack.rmse;

import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.image.Canvas;
import sublabel.image.Hyperstack;
import sublabel.internal.filter.Rows;

/** The all-in-focus image. */
class FusionTest {
  private static final int WIDTH = 96;
  private static final int HEIGHT = 64;
  private static final int PIXELS = WIDTH * HEIGHT;
  private static final SimulatedStack STEP =
      SimulatedStack.of(WIDTH, HEIGHT)
          .slices(9)
          .surface((x, y) -> x < 0.5 ? 0.125 : 0.875)
          .bare(false)
          .blurPerSlice(1)
          .noise(0.005)
          .build();

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void depthEdgeHasNoHalo(int cell) {
    float[] fused = fused(run(STEP.stack(), defaults().cell(cell)));
    for (int x = 0; x < WIDTH; x++) {
      double error = rmse(column(fused, x), column(STEP.texture(), x));
      // A blurred slice is off by the texture's whole deviation, 0.15.
      boolean atEdge = Math.abs(x + 0.5 - 0.5 * WIDTH) < cell + 1;
      assertTrue(error < (atEdge ? 0.11 : 0.02), "column " + x + " is off by " + error);
    }
  }

  @Test
  void slicesOfUnequalExposureLeaveNoSeam() {
    SimulatedStack ramp =
        SimulatedStack.of(WIDTH, HEIGHT)
            .slices(4)
            .surface((x, y) -> x)
            .bare(false)
            .blurPerSlice(1)
            .build();
    // The second channel is flat, and 1 brighter in each slice.
    float[] pixels = new float[8 * PIXELS];
    for (int i = 0; i < 4 * PIXELS; i++) {
      pixels[i] = ramp.pixels()[i];
      pixels[4 * PIXELS + i] = Math.floorDiv(i, PIXELS);
    }
    Hyperstack stack = Hyperstack.of(ArrayImgs.floats(pixels, WIDTH, HEIGHT, 4, 2), "XYZC");
    float[] exposure =
        extra(run(stack, defaults().channel(1).fusion(Fusion.SLICES)), "fused").plane(1, 0, 0);
    assertEquals(3, exposure[WIDTH - 1] - exposure[0], 0.1);
    for (int i = 1; i < PIXELS; i++) {
      assertTrue(i % WIDTH == 0 || Math.abs(exposure[i] - exposure[i - 1]) < 0.4, "pixel " + i);
    }
  }

  @Test
  void imageHasTheTypeOfTheInput() {
    List<NativeType<?>> types =
        List.of(new UnsignedByteType(), new UnsignedShortType(), new ShortType(), new ARGBType());
    for (NativeType<?> type : types) {
      Canvas input = Canvas.of(type, STEP.stack(), 1, 9, 1);
      int channels = input.stack().channels();
      for (int plane = 0; plane < 9 * channels; plane++) {
        float[] slice = STEP.stack().plane(0, plane / channels, 0);
        Rows.scale(slice, 200 - 50 * (plane % channels), slice);
        input.write(plane % channels, plane / channels, 0, slice, 0);
      }
      Hyperstack fused = extra(run(input.stack(), defaults()), "fused");
      assertEquals(type.getClass(), fused.image().getType().getClass());
      for (int channel = 0; channel < channels; channel++) {
        float[] sharpOnTheLeft = input.stack().plane(channel, 1, 0);
        assertArrayEquals(column(sharpOnTheLeft, 10), column(fused.plane(channel, 0, 0), 10));
      }
    }
  }

  private static float[] column(float[] image, int x) {
    float[] column = new float[HEIGHT];
    for (int y = 0; y < HEIGHT; y++) {
      column[y] = image[y * WIDTH + x];
    }
    return column;
  }
}
