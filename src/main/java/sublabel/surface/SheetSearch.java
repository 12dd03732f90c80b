package sublabel.surface;

import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Walk;
import sublabel.internal.filter.Plane;
import sublabel.internal.job.JobContext;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.internal.runtime.WorkerPool;
import sublabel.internal.zstack.Cells;
import sublabel.internal.zstack.SliceReader;
import sublabel.internal.zstack.ZStacks;
import sublabel.solver.Progress;

/** Where and on which cells the sheet is sought, and the way from a frame to its {@link Layers}. */
final class SheetSearch {
  /** Cells have 4 pixels a side, or 8 or 16 where they would number more than this. */
  private static final int MOST_CELLS = 181 * 181;

  /** The planes of floats that a thread holds while it filters a slice. */
  private static final int PLANES_PER_READER = 3;

  /** The planes of floats that a projection holds, with the heights. */
  private static final int SHARED_PLANES = 4;

  /** The maps of cells for each slice: profiles and costs. */
  private static final int MAPS_PER_SLICE = 2;

  /**
   * A fine shape must make the best layer so many times as clear. By bending toward debris it
   * gained up to a tenth on simulated stacks, and by following ripples over a quarter.
   */
  private static final double FINE_GAIN = 1.15;

  final Hyperstack stack;
  final Cells cells;

  /** One block for each frame, with all its channels and slices. */
  final Walk frames;

  /** The least and the greatest height that is allowed, in slices. */
  final double least;

  final double greatest;

  /** The first slice that is searched, and their number. */
  final int first;

  final int slices;

  private final WorkerPool workers;

  SheetSearch(SurfaceSettings settings, JobContext context) {
    stack = context.input();
    frames = Walk.planes(stack, Axis.C, Axis.Z);
    double[] range = ZStacks.range(stack, settings);
    least = range[0];
    greatest = range[1];
    first = (int) least;
    slices = (int) Math.ceil(greatest) + 1 - first;
    int pixels = stack.planeGrid().size();
    cells =
        new Cells(
            stack.width(),
            stack.height(),
            pixels <= 16 * MOST_CELLS ? 4 : pixels <= 64 * MOST_CELLS ? 8 : 16);
    workers =
        context.workers(
            MemoryNeed.of("Surface projection", MemoryNeed.CROP)
                .plusImages(SHARED_PLANES, stack.planeGrid())
                .plusImages(MAPS_PER_SLICE * slices, cells.grid())
                .plusPerThread((long) PLANES_PER_READER * pixels, Float.BYTES)
                .require());
  }

  /** Returns a reader of one of the {@link #frames}. */
  SliceReader reader(Block frame) {
    return new SliceReader(stack, frame, workers, workers.threads());
  }

  /** Reads a channel of a frame once, and returns its layers, which count from {@link #first}. */
  Layers layers(Block frame, int channel, Progress progress) {
    RidgeFilter filter = new RidgeFilter(slices, cells.side);
    reader(frame.at(Axis.Z, first, slices))
        .forEachSlice(channel, progress, (plane, slice) -> filter.add(slice - first, plane));
    DepthProfiles profiles = new DepthProfiles(filter.signal());
    Trend trend = new Trend(profiles);
    Plane broad = trend.follow(Trend.Detail.BROAD, progress);
    Plane fine = trend.follow(Trend.Detail.FINE, progress);
    // The heap has room for the costs of one shape, so those of the usual winner are made last.
    double fineContrast = new Layers(profiles, fine).profile.contrast();
    Layers layers = new Layers(profiles, broad);
    return fineContrast > FINE_GAIN * layers.profile.contrast()
        ? new Layers(profiles, fine)
        : layers;
  }
}
