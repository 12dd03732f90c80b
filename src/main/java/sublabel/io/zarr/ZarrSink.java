package sublabel.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import ij.ImagePlus;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Block;
import sublabel.internal.blocks.Region;
import sublabel.internal.blocks.Walk;
import sublabel.internal.imageplus.ImageProperties;
import sublabel.io.FileNames;
import sublabel.io.FileShape;
import sublabel.io.ImageSink;
import sublabel.io.Rectangles;

/** Writes a result as OME-Zarr 0.4. The metadata comes last, so no reader opens it before. */
final class ZarrSink implements ImageSink {
  /** The pyramid ends with a level that a viewer can show whole at once. */
  private static final int SMALLEST_SIDE = 256;

  private static final int LOCKS = 64;

  private final DraftFolder folder;
  private final FileShape shape;
  private final ImagePlus source;
  private final boolean averaged;
  private final Consumer<Tasks> runner;

  /** A reader of bands of rows comes back to each chunk many times. */
  private final MemoryCache<String> decoded = new MemoryCache<>(MemoryCache.budget() / 2);

  /** Two threads may write parts of one chunk. */
  private final Object[] locks = new Object[LOCKS];

  private @Nullable Level full;

  /**
   * Goes on with whatever chunks the folder holds.
   *
   * @param source the metadata of the run's main input
   * @param averaged whether the values have a mean, which those of a mask do not
   * @param runner runs the tasks of each level of the pyramid
   */
  ZarrSink(
      DraftFolder folder,
      FileShape shape,
      ImagePlus source,
      boolean averaged,
      Consumer<Tasks> runner) {
    this.folder = folder;
    this.shape = shape;
    this.source = source;
    this.averaged = averaged;
    this.runner = runner;
    Arrays.setAll(locks, i -> new Object());
  }

  /** Fits the chunks to a walk unless they are settled; returns whether no two blocks share one. */
  boolean alignTo(Walk walk) {
    return full(ChunkGrid.under(walk)).grid.isUnder(walk);
  }

  /** Returns whether the chunks under a block are there, in those planes that the result has. */
  boolean holds(Block block) {
    Level level = full(ChunkGrid.USUAL);
    Walk planes = block.core().planes();
    for (int index = 0; index < planes.count(); index++) {
      Block plane = planes.block(index);
      Region region =
          new Region(
              plane.channel(),
              plane.slice(),
              plane.frame(),
              plane.start(Axis.X),
              plane.start(Axis.Y),
              plane.length(Axis.X),
              plane.length(Axis.Y));
      if (region.channel < level.channels
          && region.slice < level.slices
          && region.frame < level.frames
          && !level.grid.chunks(region).stream().allMatch(level::has)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int length(Axis axis) {
    return shape.length(axis);
  }

  @Override
  public void write(Region region, float[] values, int offset) {
    Level level = full(ChunkGrid.USUAL);
    Rectangle area = Rectangles.of(region);
    Rectangle plane = new Rectangle(level.width, level.height);
    for (Region chunk : level.grid.chunks(region)) {
      String name = level.name(chunk);
      boolean whole = area.contains(Rectangles.of(chunk).intersection(plane));
      synchronized (lock(name)) {
        float[] merged = whole ? new float[chunk.size()] : level.values(level.read(chunk));
        Rectangles.copy(values, offset, area, merged, 0, Rectangles.of(chunk), 1);
        decoded.remove(name);
        level.write(chunk, merged);
      }
    }
  }

  @Override
  public void read(Region region, float[] target, int offset) {
    Level level = full(ChunkGrid.USUAL);
    Rectangle area = Rectangles.of(region);
    for (Region chunk : level.grid.chunks(region)) {
      Rectangle part = Rectangles.of(chunk).intersection(area);
      byte[] all = samples(level, chunk);
      int bytes = all.length / chunk.size();
      byte[] wanted = new byte[part.width * part.height * bytes];
      Rectangles.copy(all, 0, Rectangles.of(chunk), wanted, 0, part, bytes);
      Rectangles.copy(level.values(wanted), 0, part, target, offset, area, 1);
    }
  }

  @Override
  public void finish(ImagePlus metadata) {
    float noData = (float) ImageProperties.noData(metadata).orElse(Double.NaN);
    List<Level> levels = new ArrayList<>();
    Level last = full(ChunkGrid.USUAL);
    levels.add(last);
    while (Math.max(last.width, last.height) > SMALLEST_SIDE) {
      Downsampling step = new Downsampling(last, averaged, noData);
      runner.accept(step);
      last = step.coarse;
      levels.add(last);
    }
    levels.forEach(level -> writeJson(level.number + "/.zarray", level.metadata()));
    String name = FileNames.stem(folder.result());
    writeJson(
        ".zattrs",
        new OmeAttributes(metadata, levels.get(0))
            .json(name, levels, averaged, SourceLayout.of(source)));
    JsonObject group = new JsonObject();
    group.addProperty("zarr_format", 2);
    writeJson(".zgroup", group);
  }

  /** The first process to use the draft settles its chunks for all others. */
  private synchronized Level full(ChunkGrid wanted) {
    if (full == null) {
      ChunkGrid grid = new Records(folder).keep("chunks", ChunkGrid.class, () -> wanted);
      full = new Level(folder, shape, SourceLayout.of(source).resultAxes(shape, source), grid);
    }
    return full;
  }

  private byte[] samples(Level level, Region chunk) {
    String name = level.name(chunk);
    synchronized (lock(name)) {
      byte[] samples = decoded.get(name);
      if (samples == null) {
        samples = level.read(chunk);
        decoded.put(name, samples);
      }
      return samples;
    }
  }

  private Object lock(String chunk) {
    return locks[Math.floorMod(chunk.hashCode(), LOCKS)];
  }

  private void writeJson(String name, JsonObject json) {
    String text =
        new GsonBuilder()
            .disableHtmlEscaping()
            .serializeNulls()
            .setPrettyPrinting()
            .create()
            .toJson(json);
    folder.write(DraftFolder.IMAGE + "/" + name, (text + "\n").getBytes(UTF_8));
  }
}
