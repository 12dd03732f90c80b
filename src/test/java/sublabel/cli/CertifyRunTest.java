package sublabel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Supplier;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.denoise.DenoiseSettings;
import sublabel.denoise.Denoising;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.BlockSize;
import sublabel.internal.blocks.Destination;
import sublabel.job.Report;
import sublabel.solver.Progress;
import sublabel.volume.CostVolume;
import sublabel.volume.VolumeSettings;

/** What {@code certify} does in the jobs that offer it. */
class CertifyRunTest {
  @ParameterizedTest
  @CsvSource({"rof --labels 4, 8-bit.tif", "robust, 8-bit.tif", "volume, slices.stk"})
  void theLastLineAndTheReportSayWhatIsProven(String job, String fixture, @TempDir Path folder)
      throws IOException {
    Workspace work = new Workspace(folder);
    work.add("in.tif", fixture);
    String plain = work.run(job + " ./in.tif -o ./plain.tif").assertDone().out();
    String said =
        work.run(job + " ./in.tif -o ./out.tif --certify --report ./out.json").assertDone().out();
    JsonObject report = work.json("out.json").getAsJsonObject();
    String proof = report.getAsJsonObject("details").get("proof").getAsString();
    assertTrue(proof.matches("proven within [\\d.]+% of the least energy"), proof);
    assertTrue(said.strip().endsWith(proof + "."), said);
    assertTrue(report.get("lowerBound").getAsDouble() <= report.get("energy").getAsDouble());
    assertFalse(plain.contains("proven"), plain);
  }

  @Test
  void overlappingBlocksCountEachPixelOnce() {
    Hyperstack input = noise(330, 12, 1);
    Destination shortOfHeap =
        new Destination() {
          @Override
          public <S extends Serializable> S survey(Class<S> type, Supplier<S> survey) {
            return type == BlockSize.class ? type.cast(BlockSize.TINY) : survey.get();
          }
        };
    DenoiseSettings.Builder settings = DenoiseSettings.builder().lambda(0.2).tolerance(1e-5);
    Report whole = Denoising.rof(input, settings.build(), Progress.NONE).report();
    settings.destination(shortOfHeap).certify(true);
    Report cut = Denoising.rof(input, settings.build(), Progress.NONE).report();
    assertTrue((int) cut.details().get("blocks") > 1);
    assertJustUnder(whole.energy(), cut);
  }

  @Test
  void overlappingStripsCountEachPixelOnce() {
    Hyperstack costs = noise(20, 4500, 3);
    VolumeSettings.Builder settings = VolumeSettings.builder().lambda(0.02).labels(2).certify(true);
    Report whole = CostVolume.run(costs, settings.build(), Progress.NONE).report();
    settings.memoryLimit(2L * Float.BYTES * 20 * 4500 * 3 - 1);
    Report cut = CostVolume.run(costs, settings.build(), Progress.NONE).report();
    assertEquals(2, cut.details().get("strips"));
    assertJustUnder(whole.energy(), cut);
  }

  private static void assertJustUnder(double energy, Report report) {
    double bound = report.lowerBound().orElseThrow();
    assertTrue(0.98 * energy < bound && bound < energy, bound + " against " + energy);
  }

  private static Hyperstack noise(int width, int height, int depth) {
    Random random = new Random(1);
    float[] values = new float[width * height * depth];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
    return Hyperstack.of(ArrayImgs.floats(values, width, height, depth));
  }
}
