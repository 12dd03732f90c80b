package sublabel.internal.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import sublabel.image.Hyperstack;
import sublabel.internal.alignment.AlignedStack;
import sublabel.internal.alignment.Gains;
import sublabel.internal.alignment.Resampler;
import sublabel.internal.filter.DetailMask;
import sublabel.internal.filter.Plane;
import sublabel.internal.filter.Quantiles;
import sublabel.internal.filter.Rows;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.solver.Progress;

/**
 * Makes an all-in-focus image that keeps what one height a pixel cannot: hairs, spots and crossing
 * parts. Each slice is split into the bands of a Laplacian pyramid, which {@link BandSums} weighs.
 */
public final class DetailFusion implements ChannelFusion {
  /** The planes of floats that are held for all slices, and for each one that is being read. */
  private static final int SHARED_PLANES = 5;

  private static final int PLANES_PER_READER = 4;

  /** The rows of one task: few enough to stay in the cache while several slices are added. */
  private static final int ROWS = 32;

  /** Values are scaled to about this range, which {@link BandSums}'s bounds allow for. */
  private static final float RANGE = 32;

  /** The energy that is taken for noise at the least, at that scale: 16 bits. */
  private static final float LEAST_NOISE = 1e-6f;

  /** The pixels, about, from which the noise of a slice is estimated. */
  private static final int NOISE_SAMPLES = 4000;

  private final AlignedStack stack;
  private final Votes votes;
  private final int guide;
  private final float scale;
  private final WorkerPool workers;
  private final int levels;
  private final BandSums sums;
  private final Slot[] slots;

  /** By worker and level. */
  private final LevelRows[][] scratch;

  private final BitSet sound;

  /**
   * Prepares the fusion of a frame.
   *
   * @param guide the channel whose detail all channels follow, or -1 if each follows its own
   * @param range the greatest value of the measured channels less the least
   */
  public DetailFusion(AlignedStack stack, Votes votes, int guide, float range) {
    this.stack = stack;
    this.votes = votes;
    this.guide = guide;
    workers = stack.reader.workers;
    int readers = stack.reader.readers;
    // A power of two changes no digit.
    scale = range > 0 ? Math.scalb(RANGE, -Math.max(-100, Math.getExponent(range))) : 1;
    levels = levels(Math.min(stack.width, stack.height));
    sums = new BandSums(stack.width, stack.height, levels);
    slots = new Slot[readers];
    workers.forEach(readers, (i, worker) -> slots[i] = new Slot());
    scratch = new LevelRows[workers.threads()][levels];
    for (LevelRows[] own : scratch) {
      Arrays.setAll(own, LevelRows::new);
    }
    sound = stack.sound();
    stack.reader.dropSparePlanes();
  }

  /** Returns the memory that fusing a frame takes, with or without a guiding channel. */
  public static MemoryNeed need(Hyperstack stack, boolean guided) {
    long pixels = stack.planeGrid().size();
    return MemoryNeed.of("Fusion", "use fusion=slices")
        .plusImages(SHARED_PLANES, stack.planeGrid())
        .plusPerThread((PLANES_PER_READER + (guided ? 1 : 0)) * pixels, Float.BYTES);
  }

  /** The coarsest level has pixels of 16, or of up to 64 in large images, whose blur is wider. */
  private static int levels(int side) {
    int octaves = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(side);
    return 1 + Math.max(1, Math.min(Math.min(octaves - 2, 6), Math.max(4, octaves - 4)));
  }

  @Override
  public Plane fuse(int channel, Gains[] gains, Progress progress) {
    int guiding = guide < 0 ? channel : guide;
    float noise = noiseVariance(guiding, gains[guiding]);
    forEachStrip(0, levels, (level, from, to, worker) -> sums.clear(level, from, to));
    stack.reader.forEachBatch(
        sound,
        progress,
        slices -> {
          workers.forEach(
              slices.length, (i, worker) -> slots[i].load(channel, guiding, slices[i], gains));
          forEachStrip(
              0,
              levels,
              (level, from, to, worker) -> {
                for (int i = 0; i < slices.length; i++) {
                  scratch[worker][level].add(slots[i], noise, from, to);
                }
              });
        });
    for (int level = levels - 1; level >= 0; level--) {
      forEachStrip(level, level + 1, (own, from, to, worker) -> sums.collapse(own, from, to));
    }
    Plane image = slots[0].source;
    forEachStrip(0, 1, (level, from, to, worker) -> sums.write(1 / scale, from, to, image));
    return image;
  }

  private void forEachStrip(int firstLevel, int endLevel, StripAction action) {
    List<IntConsumer> tasks = new ArrayList<>();
    for (int level = firstLevel; level < endLevel; level++) {
      int rows = ((stack.height - 1) >> level) + 1;
      for (int y = 0; y < rows; y += ROWS) {
        int index = level;
        int from = y;
        tasks.add(worker -> action.apply(index, from, Math.min(rows, from + ROWS), worker));
      }
    }
    workers.forEach(tasks.size(), (task, worker) -> tasks.get(task).accept(worker));
  }

  /** An end of the stack is the most blurred, so its finest detail is noise, which gains raise. */
  private float noiseVariance(int channel, Gains gains) {
    double least = Double.POSITIVE_INFINITY;
    for (int slice : new int[] {sound.nextSetBit(0), sound.length() - 1}) {
      stack.read(channel, slice, Gains.none(stack.slices()), slots[0].source);
      double deviation = noiseDeviation(slots[0].source);
      least = deviation < least ? deviation : least;
    }
    double deviation = scale * least * gains.greatest();
    return deviation < RANGE ? (float) (deviation * deviation) : 0;
  }

  /** The median response to the grain, as a standard deviation. */
  private static double noiseDeviation(Plane plane) {
    int stride = (int) Math.ceil(Math.sqrt((double) plane.values.length / NOISE_SAMPLES)) | 1;
    int columns = Plane.blocks(plane.width, stride);
    double[] responses = new double[columns * Plane.blocks(plane.height, stride)];
    Arrays.fill(responses, Double.NaN);
    for (int y = 1, count = 0; y < plane.height - 1; y += stride) {
      for (int x = 1; x < plane.width - 1; x += stride) {
        responses[count++] = DetailMask.GRAIN.response(plane, y * plane.width + x, 1);
      }
    }
    return Quantiles.median(responses) / 0.6745;
  }

  @FunctionalInterface
  private interface StripAction {
    void apply(int level, int from, int to, int worker);
  }

  /** What one thread needs to add slices to one level. */
  private final class LevelRows {
    private final int level;
    private final BandSums.Adder adder;
    private final Enlarger enlarger;

    /** The finest level of the votes whose pixels are no smaller than this level's. */
    private final int voteLevel;

    LevelRows(int level) {
      this.level = level;
      int coarseness = 0;
      while (votes.cells.side << coarseness < 1 << level) {
        coarseness++;
      }
      voteLevel = coarseness;
      double factor = (double) (votes.cells.side << voteLevel) / (1 << level);
      int width = slots[0].own.levels[level].width;
      enlarger = new Enlarger(slots[0].voted.levels[voteLevel], factor, width);
      adder = sums.new Adder(level);
    }

    void add(Slot slot, float noise, int from, int to) {
      // White noise falls faster than this from level to level, but a camera's is correlated.
      float levelNoise = Math.max(LEAST_NOISE, Math.scalb(noise, -2 * level));
      Enlarger map = enlarger.of(slot.voted.levels[voteLevel]);
      adder.add(slot.own, slot.guiding, map, levelNoise, from, to);
    }
  }

  /** The pyramids of one slice and of its votes. */
  private final class Slot {
    final Plane source = stack.reader.borrowPlane();
    private final Resampler resampler = new Resampler(stack.width, stack.height);
    private final float[] row = new float[stack.width];
    private final Pyramid own = new Pyramid(stack.width, stack.height, levels);
    private final Pyramid other =
        guide < 0 || stack.reader.stack.channels() == 1
            ? own
            : new Pyramid(stack.width, stack.height, levels);
    private final Pyramid voted = new Pyramid(votes.cells.columns, votes.cells.rows, levels);
    private Pyramid guiding = own;

    void load(int channel, int guidingChannel, int slice, Gains[] gains) {
      build(channel, slice, gains[channel], own);
      guiding = guidingChannel == channel ? own : other;
      if (guidingChannel != channel) {
        build(guidingChannel, slice, gains[guidingChannel], other);
      }
      Plane map = votes.of(slice);
      System.arraycopy(map.values, 0, voted.levels[0].values, 0, map.values.length);
      voted.reduce();
    }

    private void build(int channel, int slice, Gains gains, Pyramid pyramid) {
      stack.read(channel, slice, gains, source);
      for (int y = 0; y < stack.height; y++) {
        resampler.read(source, stack.motions[slice], y, 0, stack.width, row);
        Rows.scale(row, scale, row);
        System.arraycopy(row, 0, pyramid.levels[0].values, y * row.length, row.length);
      }
      pyramid.reduce();
    }
  }
}
