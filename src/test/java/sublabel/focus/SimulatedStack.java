package sublabel.focus;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.array.ArrayImgs;
import sublabel.image.Hyperstack;

/**
 * A focus stack of a textured surface whose height is known. Each pixel shows the texture under a
 * Gaussian blur that grows with its distance from the slice, plus sensor noise. Intensities lie
 * about [0, 1], and heights are in slices.
 */
public final class SimulatedStack {
  /** The blurs that are computed have the standard deviations (i / this) squared. */
  private static final double LEVELS_PER_ROOT = 6;

  private final int width;
  private final int height;
  private final int slices;
  private final float[] heights;
  private final float[] texture;
  private final float[] pixels;

  private SimulatedStack(Builder builder) {
    width = builder.width;
    height = builder.height;
    slices = builder.slices;
    Random random = new Random(builder.seed);
    heights = new float[width * height];
    texture = grain(builder.grain, random);
    for (int i = 0; i < heights.length; i++) {
      double x = (i % width + 0.5) / width;
      double y = (Math.floorDiv(i, width) + 0.5) / height;
      heights[i] = (float) ((slices - 1) * builder.surface.applyAsDouble(x, y));
      texture[i] = 0.5f + (builder.bare && isBare(x, y) ? 0 : 0.15f * texture[i]);
    }
    pixels = render(builder.blurPerSlice);
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] += (float) (builder.noise * random.nextGaussian());
    }
  }

  /** Returns a builder of 30 slices of {@link #landscape}, with two bare patches and some noise. */
  public static Builder of(int width, int height) {
    return new Builder(width, height);
  }

  /** A slope with a hill, a raised block and a round pit; all three coordinates run from 0 to 1. */
  public static double landscape(double x, double y) {
    if (x > 0.55 && x < 0.85 && y > 0.55 && y < 0.85) {
      return 0.9;
    }
    if (Math.hypot(x - 0.25, y - 0.75) < 0.12) {
      return 0.08;
    }
    return 0.15 + 0.45 * x + 0.2 * Math.exp(-Math.pow(Math.hypot(x - 0.3, y - 0.3) / 0.17, 2));
  }

  /** Returns the stack, as floats with the axes XYZ. It shares {@link #pixels}. */
  public Hyperstack stack() {
    return Hyperstack.of(ArrayImgs.floats(pixels, width, height, slices));
  }

  /** Returns the stack's pixels, slice by slice. */
  public float[] pixels() {
    return pixels;
  }

  /** Returns the true height of each pixel. */
  public float[] heights() {
    return heights;
  }

  /** Returns the texture with no blur and no noise: the true all-in-focus image. */
  public float[] texture() {
    return texture;
  }

  /** Returns the root of the mean squared difference between two images. */
  public static double rmse(float[] first, float[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += Math.pow(first[i] - second[i], 2);
    }
    return Math.sqrt(sum / first.length);
  }

  private static boolean isBare(double x, double y) {
    return Math.hypot(x - 0.68, y - 0.25) < 0.1 || (x > 0.08 && x < 0.26 && y > 0.42 && y < 0.56);
  }

  /** Returns blurred white noise with a standard deviation of 1. */
  private float[] grain(double sigma, Random random) {
    float[] grain = new float[width * height];
    for (int i = 0; i < grain.length; i++) {
      grain[i] = (float) random.nextGaussian();
    }
    grain = blurred(grain, sigma);
    float deviation = (float) rmse(grain, new float[grain.length]);
    for (int i = 0; i < grain.length; i++) {
      grain[i] /= deviation;
    }
    return grain;
  }

  private float[] render(double blurPerSlice) {
    float[][] levels = new float[(int) (LEVELS_PER_ROOT * Math.sqrt(blurPerSlice * slices)) + 2][];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = blurred(texture, Math.pow(level / LEVELS_PER_ROOT, 2));
    }
    float[] stack = new float[slices * texture.length];
    for (int i = 0; i < stack.length; i++) {
      int slice = i / texture.length;
      int pixel = i % texture.length;
      double level = LEVELS_PER_ROOT * Math.sqrt(blurPerSlice * Math.abs(slice - heights[pixel]));
      int lower = (int) level;
      double toward = level - lower;
      stack[i] = (float) ((1 - toward) * levels[lower][pixel] + toward * levels[lower + 1][pixel]);
    }
    return stack;
  }

  float[] blurred(float[] image, double sigma) {
    if (sigma == 0) {
      return image;
    }
    double[] kernel = new double[2 * (int) Math.ceil(3 * sigma) + 1];
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] = Math.exp(-0.5 * Math.pow((i - 0.5 * (kernel.length - 1)) / sigma, 2));
    }
    return convolve(image, width, height, kernel);
  }

  /** Convolves along both axes with a kernel that is normalised over the pixels in the image. */
  static float[] convolve(float[] image, int width, int height, double[] kernel) {
    return convolveAndTranspose(convolveAndTranspose(image, width, kernel), height, kernel);
  }

  private static float[] convolveAndTranspose(float[] image, int width, double[] kernel) {
    int radius = kernel.length / 2;
    int height = image.length / width;
    float[] result = new float[image.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double sum = 0;
        double weights = 0;
        for (int from = Math.max(0, x - radius); from <= Math.min(width - 1, x + radius); from++) {
          sum += kernel[from - x + radius] * image[y * width + from];
          weights += kernel[from - x + radius];
        }
        result[x * height + y] = (float) (sum / weights);
      }
    }
    return result;
  }

  /** Describes the scene and the optics. */
  public static final class Builder {
    private final int width;
    private final int height;
    private int slices = 30;
    private DoubleBinaryOperator surface = SimulatedStack::landscape;
    private boolean bare = true;
    private double grain = 0.8;
    private double blurPerSlice = 0.5;
    private double noise = 0.02;
    private long seed = 1;

    private Builder(int width, int height) {
      this.width = width;
      this.height = height;
    }

    /** Sets the number of slices. */
    public Builder slices(int slices) {
      this.slices = slices;
      return this;
    }

    /** Sets the height from x and y; all three run from 0 to 1. */
    public Builder surface(DoubleBinaryOperator surface) {
      this.surface = surface;
      return this;
    }

    /** Sets whether two patches have no texture. */
    public Builder bare(boolean bare) {
      this.bare = bare;
      return this;
    }

    /** Sets the size of the texture's grain, in pixels; 0 is white noise. */
    public Builder grain(double grain) {
      this.grain = grain;
      return this;
    }

    /** Sets the blur's standard deviation, in pixels, one slice from the focus. */
    public Builder blurPerSlice(double blurPerSlice) {
      this.blurPerSlice = blurPerSlice;
      return this;
    }

    /** Sets the noise's standard deviation; that of the texture is 0.15. */
    public Builder noise(double noise) {
      this.noise = noise;
      return this;
    }

    /** Sets the seed of texture and noise. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Renders the stack. */
    public SimulatedStack build() {
      return new SimulatedStack(this);
    }
  }
}
