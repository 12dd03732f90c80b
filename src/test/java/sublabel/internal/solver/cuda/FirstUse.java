package sublabel.internal.solver.cuda;

import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import sublabel.Sublabel;
import sublabel.denoise.DenoiseSettings;
import sublabel.job.Report;

/**
 * Runs a small job on auto in a fresh JVM, then two large ones, and prints what came of each. An
 * argument names a kernel that does nothing.
 */
final class FirstUse {
  private FirstUse() {}

  public static void main(String[] idleKernels) {
    StandIn.attach();
    for (String kernel : idleKernels) {
      StandIn.setIdleKernel(kernel);
    }
    for (int side : new int[] {64, 2400, 2400}) {
      float[] pixels = new float[side * side];
      pixels[new Random(1).nextInt(pixels.length)] = 1;
      long calls = StandIn.calls();
      DenoiseSettings settings = DenoiseSettings.builder().lambda(0.1).iterations(1).build();
      Report report = Sublabel.rof(ArrayImgs.floats(pixels, side, side), settings).report();
      System.out.println(
          report.backend()
              + (StandIn.calls() == calls ? ", no call" : "")
              + (StandIn.takeUnlaunched().contains("hull") ? "" : ", checked")
              + (report.warnings().toString().contains("failed its self-check") ? ", warned" : ""));
    }
  }
}
