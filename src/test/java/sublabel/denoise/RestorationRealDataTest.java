package sublabel.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sublabel.RealData;
import sublabel.image.Hyperstack;
import sublabel.imagej.ImagePluses;
import sublabel.job.Result;

/** {@code denoise} on real frames, against the PSNR of the best of SciPy's Gaussian blurs. */
class RestorationRealDataTest {
  @ParameterizedTest
  @CsvSource({
    "fluorescence, 083_1, 31.68, 0.25, false",
    "fluorescence, 093_2, 35.61, 2, false",
    "confocal, BPAE_G, 33.59, 0.4, false",
    "widefield, BPAE_G, 26.74, 0.15, true",
    "widefield, BPAE_R, 28.49, 0.6, true"
  })
  void itBeatsTheBestBlur(String set, String frame, double blur, double gain, boolean correlated) {
    Result result = Scenes.denoise(read(set + "/noisy-" + frame + ".tif"));
    float[] values = Pictures.pixels(result);
    float[] clean = read(set + "/clean-" + frame + ".tif").plane(0, 0, 0);
    SimpleRegression fit = new SimpleRegression();
    for (int i = 0; i < clean.length; i++) {
      fit.addData(values[i], clean[i]);
    }
    double psnr = 10 * Math.log10(255 * 255 / fit.getMeanSquareError());
    assertTrue(psnr > blur + gain, psnr + " dB");
    assertEquals(correlated, Scenes.detail(result, "correlation") > 0);
  }

  private static Hyperstack read(String name) {
    return ImagePluses.wrap(IJ.openImage(RealData.find(name).toString()));
  }
}
