package sublabel.denoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Serializable;
import java.util.Random;
import java.util.function.Supplier;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.Sublabel;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.BlockSize;
import sublabel.internal.blocks.Destination;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/** The denoisers on images that are cut into blocks, or written into the caller's image. */
class DenoiseBlocksTest {
  private static final Destination SHORT_OF_HEAP =
      new Destination() {
        @Override
        public <S extends Serializable> S survey(Class<S> type, Supplier<S> survey) {
          return type == BlockSize.class ? type.cast(BlockSize.TINY) : survey.get();
        }
      };

  private static final double SIGMA = 20;

  @ParameterizedTest
  @CsvSource({
    "false, 96, 40, 40, 1",
    "false, 96, 40, 40, 4",
    "true, 90, 24, 24, 3",
    "false, 330, 300, 1, 1",
    "true, 330, 100, 1, 1"
  })
  void blocksGiveTheResultOfTheWhole(
      boolean robust, int width, int height, int depth, double zStep) {
    float[] truth = new float[width * height * depth];
    float[] noisy = new float[truth.length];
    Random random = new Random(1);
    for (int i = 0; i < truth.length; i++) {
      int x = i % width;
      int y = i / width % height;
      int slice = i / (width * height);
      double z = zStep * slice;
      truth[i] =
          (float)
              (Math.sin(x / 7.0) * Math.cos(y / 9.0) + Math.sin(z / 8) > 0.3 ? 180 : 60 + x / 8.0);
      noisy[i] = (float) (truth[i] + SIGMA * random.nextGaussian());
    }
    Hyperstack input =
        Hyperstack.of(ArrayImgs.floats(noisy, width, height, depth)).withSpacing(1, 1, zStep);
    DenoiseSettings.Builder settings = DenoiseSettings.builder().dims(3);
    Result whole = run(robust, input, settings);
    Result cut = run(robust, input, settings.destination(SHORT_OF_HEAP));

    assertTrue((int) cut.report().details().get("blocks") > 1);
    float[] a = whole.stack().volume(0, 0);
    float[] b = cut.stack().volume(0, 0);
    assertEquals(Pictures.psnr(truth, a), Pictures.psnr(truth, b), 0.02);
    assertTrue(
        Pictures.psnr(a, b) > Pictures.psnr(a, truth) + 25,
        "the difference is far under the error");
    assertEquals(1, cut.report().energy() / whole.report().energy(), 1e-3);
    assertTrue(cut.report().lowerBound().isEmpty());
  }

  @Test
  void writesIntoACellImageOrAView() {
    Hyperstack input = Pictures.plane(Pictures.noisy(Pictures.shapes(), 0.1, 0, 1));
    float[] expected = Pictures.pixels(Sublabel.rof(input.image()));
    Img<FloatType> cells =
        new CellImgFactory<>(new FloatType(), 20).create(Pictures.SIDE, Pictures.SIDE);
    assertSame(
        cells, Sublabel.rof(input.image(), DenoiseSettings.builder().into(cells).build()).image());
    assertArrayEquals(expected, Hyperstack.of(cells).plane(0, 0, 0));

    var view =
        Views.translate(
            Views.hyperSlice(ArrayImgs.doubles(Pictures.SIDE, 2, Pictures.SIDE), 1, 1), -7, 30);
    Sublabel.rof(input.image(), DenoiseSettings.builder().into(view).build());
    assertArrayEquals(expected, Hyperstack.of(view).plane(0, 0, 0));
  }

  @Test
  void refusesToWriteIntoAnotherSizeOrTheInput() {
    Img<FloatType> input = ArrayImgs.floats(8, 8);
    assertTrue(refusal(input, ArrayImgs.floats(8, 9)).contains("[8, 8] along XY"));
    assertTrue(refusal(input, ArrayImgs.argbs(8, 8)).contains("real numbers"));
    assertTrue(refusal(input, input).contains("its own input"));
  }

  private static String refusal(Img<?> input, Img<?> output) {
    DenoiseSettings settings = DenoiseSettings.builder().into(output).build();
    return assertThrows(InvalidInputException.class, () -> Sublabel.rof(input, settings))
        .getMessage();
  }

  private static Result run(boolean robust, Hyperstack input, DenoiseSettings.Builder settings) {
    return robust
        ? Denoising.robust(input, settings.build(), Progress.NONE)
        : Denoising.rof(input, settings.build(), Progress.NONE);
  }
}
