package sublabel.internal.devices;

import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import net.imglib2.img.array.ArrayImgs;
import sublabel.denoise.DenoiseSettings;
import sublabel.denoise.Denoising;
import sublabel.image.Hyperstack;
import sublabel.internal.solver.cuda.DeviceReport;
import sublabel.internal.solver.cuda.GpuAdmission;
import sublabel.model.InvalidInputException;
import sublabel.solver.BackendChoice;
import sublabel.solver.Progress;

/** Lists and checks the devices, and times a whole default job on each back end. */
public final class DeviceSurvey {
  private static final int SIDE = 512;
  private static final double OUTLIERS = 0.25;

  private DeviceSurvey() {}

  /**
   * Writes each line as soon as it is known.
   *
   * @return false if there is a GPU and it fails
   */
  public static boolean write(Consumer<String> lines) {
    boolean sound = DeviceReport.write(lines);
    if (!GpuAdmission.isAdmitted()) {
      return sound;
    }
    Hyperstack image = stripesWithOutliers();
    try {
      // The first run has the JIT compile what both back ends share.
      seconds(image, BackendChoice.CPU);
      double gpu = seconds(image, BackendChoice.CUDA);
      double cpu = seconds(image, BackendChoice.CPU);
      lines.accept(
          String.format(
              Locale.ROOT,
              "Speed: the GPU is %.2f times as fast as the CPU (%.2f s against %.2f s for the whole job"
                  + " robust with its defaults, on %d x %d pixels with %.0f%% outliers).",
              cpu / gpu,
              gpu,
              cpu,
              SIDE,
              SIDE,
              100 * OUTLIERS));
      return true;
    } catch (InvalidInputException failure) {
      lines.accept("Speed: not measured. " + failure.getMessage());
      return false;
    }
  }

  private static double seconds(Hyperstack image, BackendChoice backend) {
    DenoiseSettings settings = DenoiseSettings.builder().backend(backend).build();
    return Denoising.robust(image, settings, Progress.NONE).report().seconds();
  }

  private static Hyperstack stripesWithOutliers() {
    Random random = new Random(1);
    float[] pixels = new float[SIDE * SIDE];
    for (int i = 0; i < pixels.length; i++) {
      double stripe = 0.2 + 0.6 * ((i % SIDE + i / SIDE) % 64) / 64 + 0.04 * random.nextGaussian();
      pixels[i] = random.nextDouble() < OUTLIERS ? random.nextInt(2) : (float) stripe;
    }
    return Hyperstack.of(ArrayImgs.floats(pixels, SIDE, SIDE));
  }
}
