package sublabel.denoise;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static sublabel.denoise.Pictures.option;
import static sublabel.denoise.Pictures.pixels;

import ij.IJ;
import ij.process.ImageProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import net.imglib2.img.array.ArrayImgs;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import sublabel.image.Hyperstack;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** The denoisers' targets on other people's data, which is read in place where it is at hand. */
class SharedDataTest {
  private static final Path DATA = Path.of(System.getProperty("sublabel.data", "../shared/data"));

  @Test
  void tenLabelsReachThePapersEnergy() {
    double energy = watercastleEnergy(DenoiseSettings.builder().labels(10).refine(false));
    assertTrue(energy <= 1.002 * 18844, "energy " + energy);
    energy = watercastleEnergy(DenoiseSettings.builder().labels(10).refine(false).tolerance(1e-3));
    assertTrue(energy <= 18792 + 15, "energy " + energy);
  }

  @Test
  void theDefaultsBeatThePapersBest() {
    double energy = watercastleEnergy(DenoiseSettings.builder());
    assertTrue(energy <= 18608 + 15, "energy " + energy);
  }

  @Test
  void onFluorescenceRofIsWithinHalfADecibelOfTheBestWeight() {
    String[] frames = {"020_1", "035_1", "044_0", "085_1"};
    double[] statedPsnr = {26.5, 34.2, 32.1, 28.8};
    double loss = 0;
    for (int i = 0; i < frames.length; i++) {
      String frame = frames[i];
      Hyperstack noisy = read("fluorescence/noisy-" + frame + ".tif");
      float[] clean = read("fluorescence/clean-" + frame + ".tif").plane(0, 0, 0);
      Result automatic = Denoising.rof(noisy, DenoiseSettings.builder().build(), Progress.NONE);
      double error = fittedError(pixels(automatic), clean);
      double psnr = 10 * Math.log10(255 * 255 / error);
      assertTrue(psnr > statedPsnr[i] - 0.1, frame + ": " + psnr + " dB");
      double least = error;
      for (double factor : new double[] {0.7, 0.85, 1.2, 1.4}) {
        DenoiseSettings other =
            DenoiseSettings.builder().lambda(factor * option(automatic, "lambda")).build();
        least =
            Math.min(least, fittedError(pixels(Denoising.rof(noisy, other, Progress.NONE)), clean));
      }
      loss += 10 * Math.log10(error / least) / frames.length;
    }
    assertTrue(loss < 0.15, loss + " dB");
  }

  private static double watercastleEnergy(DenoiseSettings.Builder settings) {
    settings.alpha(25).nu(0.025).lambda(1).min(0).max(1);
    return Denoising.robust(read("paper/watercastle-noisy.tif"), settings.build(), Progress.NONE)
        .report()
        .energy();
  }

  /** Returns the squared error that is left after fitting gain and offset. */
  private static double fittedError(float[] image, float[] truth) {
    SimpleRegression fit = new SimpleRegression();
    for (int i = 0; i < image.length; i++) {
      fit.addData(image[i], truth[i]);
    }
    return fit.getMeanSquareError();
  }

  private static Hyperstack read(String name) {
    assumeTrue(Files.exists(DATA.resolve(name)), "The shared data folder is absent.");
    ImageProcessor image =
        IJ.openImage(DATA.resolve(name).toString()).getProcessor().convertToFloat();
    return Hyperstack.of(
        ArrayImgs.floats((float[]) image.getPixels(), image.getWidth(), image.getHeight()));
  }
}
