package sublabel.unwrap;

import ij.io.Opener;
import ij.process.ImageProcessor;
import java.util.Random;
import sublabel.RealData;

/** A simulated radar interferogram of real terrain, whose coherence varies from place to place. */
@SuppressWarnings("ArrayRecordComponent") // Interferograms are never compared.
record Interferogram(Terrain terrain, float[] phase, float[] coherence) {
  /** Returns one at so many metres a cycle, averaged over so many looks. */
  static Interferogram of(double metres, int looks, double least, double most, long seed) {
    ImageProcessor heights =
        new Opener().openImage(RealData.find("phase/elevation.tif").toString()).getProcessor();
    Terrain terrain =
        Terrain.of(
            heights.getWidth(),
            heights.getHeight(),
            (x, y) -> Runs.CYCLE * heights.getf((int) x, (int) y) / metres);
    int side = Math.max(terrain.width(), terrain.height());
    float[] patches = Terrain.randomField(side, 15, 1 / Runs.CYCLE, seed).truth();
    Random random = new Random(seed);
    float[] phase = new float[terrain.truth().length];
    float[] coherence = new float[phase.length];
    for (int pixel = 0; pixel < phase.length; pixel++) {
      double level = patches[pixel / terrain.width() * side + pixel % terrain.width()];
      coherence[pixel] = (float) (least + (most - least) / (1 + Math.exp(6 - 14 * level)));
      double noisy = terrain.truth()[pixel] + speckle(coherence[pixel], looks, random);
      phase[pixel] = (float) Math.IEEEremainder(noisy, Runs.CYCLE);
    }
    return new Interferogram(terrain, phase, coherence);
  }

  WrappedPhase input() {
    return WrappedPhase.of(terrain.image(phase)).withWeights(terrain.image(coherence));
  }

  /** Returns the angle of the sum of a b*, for complex Gaussian a and b that are correlated. */
  private static double speckle(double coherence, int looks, Random random) {
    double apart = Math.sqrt(1 - coherence * coherence);
    double re = 0;
    double im = 0;
    for (int look = 0; look < looks; look++) {
      double length = Math.hypot(random.nextGaussian(), random.nextGaussian());
      re += length * (coherence * length + apart * random.nextGaussian());
      im += length * apart * random.nextGaussian();
    }
    return Math.atan2(im, re);
  }
}
