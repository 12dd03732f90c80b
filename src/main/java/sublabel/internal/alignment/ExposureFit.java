package sublabel.internal.alignment;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Quantiles;

/**
 * How bright each slice is against the others, and whether that is a matter of exposure. Defocus
 * moves light about but keeps its sum, so in a camera or a widefield microscope all slices should
 * be equally bright. In a confocal stack they are not, and that is the signal.
 */
public final class ExposureFit {
  /** The blocks along the longer side whose brightness is compared. */
  private static final int BLOCKS_A_SIDE = 8;

  /** Blocks under this part of the mean brightness are mostly offset and noise. */
  private static final double DARK = 0.25;

  /** A slice under this part of the median slice's brightness has only noise to raise. */
  private static final double UNLIT = 0.05;

  /** The least ratio between two slices that is evened out, as a logarithm: a grey level in 200. */
  private static final double LEAST_RANGE = 0.005;

  /** Up to this ratio, the brightness may change in any smooth way, as daylight does. */
  private static final double SMALL_RANGE = Math.log(1.3);

  /** The most that blocks may stray from their slice's gain, as a part of the gains' own size. */
  private static final double MOST_SPREAD = 0.35;

  /**
   * The share of the blocks that shows brightness to be the signal, by being sharp where bright.
   */
  private static final double MOST_BLOCKS = 0.7;

  /** A block's typical change of brightness, as a logarithm, that defocus alone does not make. */
  private static final double SECTIONED = 0.1;

  private final Thumbnails thumbnails;

  /** The value of no light. */
  private final double offset;

  /** The slices that have light. */
  private final int[] lit;

  /** The logarithm of each of these slices' brightness over that of the median slice. */
  private final double[] levels;

  /** The sum over the slices of how far their blocks typically stray from the level. */
  private double spread;

  ExposureFit(Thumbnails thumbnails, Motion[] motions, BitSet corrupt) {
    this.thumbnails = thumbnails;
    double[][] blocks = new double[motions.length][];
    Arrays.setAll(blocks, z -> blockMeans(z, motions[z]));
    offset =
        CameraOffset.of(
            IntStream.range(0, blocks.length)
                .filter(z -> !corrupt.get(z))
                .mapToObj(z -> blocks[z])
                .toArray(double[][]::new));
    for (double[] slice : blocks) {
      Arrays.setAll(slice, b -> slice[b] - offset);
    }
    double[] brightness = new double[blocks.length];
    Arrays.setAll(brightness, z -> corrupt.get(z) ? Double.NaN : finiteMean(blocks[z]));
    double least = Math.max(0, UNLIT * Quantiles.median(brightness));
    lit = IntStream.range(0, blocks.length).filter(z -> brightness[z] > least).toArray();
    levels = new double[lit.length];
    if (lit.length > 0) {
      fit(blocks);
    }
  }

  /** Returns the factor that brings each slice to the brightness of the median slice. */
  public Gains gains() {
    double[] gains = new double[thumbnails.planes.length];
    Arrays.fill(gains, 1);
    for (int i = 0; i < lit.length; i++) {
      gains[lit[i]] = Math.exp(-levels[i]);
    }
    return new Gains(gains, offset);
  }

  /** Returns whether the slices have positive values, without which a gain means nothing. */
  public boolean hasLight() {
    return lit.length > 1;
  }

  /** Returns whether the slices are optical sections, which each show other light. */
  boolean isSectioned() {
    return hasLight()
        && Arrays.stream(levels).map(Math::abs).sum() + spread > SECTIONED * lit.length
        && !isExposure();
  }

  /** Returns whether the slices differ in brightness, and that as a change of exposure would. */
  public boolean isExposure() {
    double range = Quantiles.of(levels, 1) - Quantiles.of(levels, 0);
    double size = Arrays.stream(levels).map(Math::abs).sum();
    if (!(range > LEAST_RANGE && spread < MOST_SPREAD * size)) {
      return false;
    }
    double steps = 0;
    double bends = 0;
    for (int i = 1; i < levels.length; i++) {
      steps += Math.abs(levels[i] - levels[i - 1]);
      bends += i < 2 ? 0 : Math.abs(levels[i] - 2 * levels[i - 1] + levels[i - 2]);
    }
    // Independent flicker bends 1.7 times as much as it steps; a layer passing through focus, less.
    boolean flickers = bends > steps;
    boolean fades = Math.abs(levels[levels.length - 1] - levels[0]) > 0.8 * range;
    if (range < SMALL_RANGE) {
      return !isSharpWhereBright(1.5);
    }
    return flickers ? !isSharpWhereBright(1.5) : fades && !isSharpWhereBright(0);
  }

  /**
   * Returns whether most lit blocks have their greatest relative contrast in their brightest slice,
   * and there so many times that of their median slice.
   */
  private boolean isSharpWhereBright(double lead) {
    int textured = 0;
    int agreeing = 0;
    double[] lights = new double[BlockContrast.BLOCKS];
    for (int slice : lit) {
      Arrays.setAll(lights, b -> lights[b] + thumbnails.contrasts[slice].means[b] - offset);
    }
    double dark = DARK * finiteMean(lights);
    for (int block = 0; block < BlockContrast.BLOCKS; block++) {
      double[] contrasts = new double[lit.length];
      int brightest = 0;
      for (int i = 0; i < lit.length; i++) {
        BlockContrast slice = thumbnails.contrasts[lit[i]];
        double light = slice.means[block] - offset;
        contrasts[i] = light > 0 ? slice.contrasts[block] / light : Double.NaN;
        if (slice.means[block] > thumbnails.contrasts[lit[brightest]].means[block]) {
          brightest = i;
        }
      }
      double greatest = Quantiles.of(contrasts, 1);
      if (greatest > 0 && lights[block] > dark) {
        textured++;
        double needed = Math.max(0.85 * greatest, lead * Quantiles.median(contrasts));
        agreeing += contrasts[brightest] >= needed ? 1 : 0;
      }
    }
    return agreeing >= MOST_BLOCKS * textured;
  }

  private double[] blockMeans(int slice, Motion motion) {
    Plane plane = thumbnails.planes[slice];
    Plane moved = Resampler.apply(plane, motion.magnified(1.0 / thumbnails.binning));
    int side = Plane.blocks(Math.max(plane.width, plane.height), BLOCKS_A_SIDE);
    int columns = Plane.blocks(plane.width, side);
    double[] sums = new double[columns * Plane.blocks(plane.height, side)];
    int[] counts = new int[sums.length];
    int[] gaps = new int[sums.length];
    // A thumbnail is blurred, so every other pixel tells its mean.
    for (int y = 0; y < plane.height; y += 2) {
      for (int x = 0; x < plane.width; x += 2) {
        int block = y / side * columns + x / side;
        float value = moved.values[y * plane.width + x];
        if (Float.isFinite(value)) {
          sums[block] += value;
          counts[block]++;
        } else {
          gaps[block]++;
        }
      }
    }
    // A block that is partly missing shows another part of the scene than in the other slices.
    Arrays.setAll(sums, i -> gaps[i] > 0.05 * counts[i] ? Double.NaN : sums[i] / counts[i]);
    return sums;
  }

  private static double finiteMean(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
  }

  private void fit(double[][] blocks) {
    double[] typical = new double[blocks[0].length];
    Arrays.setAll(
        typical,
        b -> Quantiles.median(Arrays.stream(lit).mapToDouble(z -> blocks[z][b]).toArray()));
    double dark = DARK * finiteMean(typical);
    double[] ratios = new double[typical.length];
    for (int i = 0; i < lit.length; i++) {
      double[] slice = blocks[lit[i]];
      Arrays.setAll(ratios, b -> typical[b] > dark ? Math.log(slice[b] / typical[b]) : Double.NaN);
      double level = Quantiles.median(ratios);
      if (Double.isFinite(level)) {
        levels[i] = level;
        spread += Quantiles.median(Arrays.stream(ratios).map(r -> Math.abs(r - level)).toArray());
      }
    }
  }
}
