package sublabel.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import sublabel.command.Job;
import sublabel.job.Result;
import sublabel.solver.Progress;

/**
 * Runs a job on a small copy of the user's images while its dialog is open, so that the JIT has
 * compiled the job by the first OK. The results are thrown away.
 */
final class WarmUp {
  /** The time that a job gets in one session; the benchmark's first runs gain nothing from more. */
  private static final long NANOSECONDS = TimeUnit.SECONDS.toNanos(4);

  private static final int SIDE = 192;
  private static final int SLICES = 4;
  private static final int FRAMES = 2;

  /** A job on a series needs all its slices, so of a long one it gets a smaller part. */
  private static final int VALUES = 1 << 21;

  private static final Map<String, Long> SPENT = new ConcurrentHashMap<>();

  private WarmUp() {}

  static void run(Snapshot input, Progress task) {
    Job job = input.job();
    long start = System.nanoTime();
    long left = NANOSECONDS - SPENT.getOrDefault(job.name(), 0L);
    if (left <= 0) {
      return;
    }
    Progress limited = new Deadline(task, left);
    try {
      Map<String, ImagePlus> parts = new LinkedHashMap<>();
      input.inputs().forEach((key, image) -> parts.put(key, part(image, input, limited)));
      ImagePlus main = parts.values().iterator().next();
      Map<String, String> options = input.options();
      while (!limited.isCancelled()) {
        Selection all = Selection.of(main);
        Result result = job.run(all.crop(job, parts), options, limited);
        Reports reports = new Reports(job, result.report(), Collections.emptyList());
        ImagePluses.results(job, result, main).values().forEach(reports::attach);
      }
    } finally {
      SPENT.merge(job.name(), System.nanoTime() - start, Long::sum);
    }
  }

  /** Returns a copy of the middle of the selection, in the first few planes. */
  private static ImagePlus part(ImagePlus image, Snapshot input, Progress progress) {
    int channels = image.getNChannels();
    int slices = Math.min(image.getNSlices(), Call.takesFolder(input.job()) ? VALUES : SLICES);
    int frames = Math.min(image.getNFrames(), Call.takesFolder(input.job()) ? 1 : FRAMES);
    int side = Math.min(SIDE, (int) Math.sqrt((double) VALUES / channels / slices / frames) + 1);
    Rectangle box = input.region().bounds();
    box.grow(-Math.max(0, box.width - side) / 2, -Math.max(0, box.height - side) / 2);
    ImageStack planes = new ImageStack();
    for (int t = 1; t <= frames; t++) {
      for (int z = 1; z <= slices; z++) {
        for (int c = 1; c <= channels; c++) {
          progress.checkCancelled();
          ImageProcessor plane = image.getImageStack().getProcessor(image.getStackIndex(c, z, t));
          plane.setRoi(box);
          planes.addSlice(plane.crop());
        }
      }
    }
    ImagePlus part = new ImagePlus("", planes);
    part.setDimensions(channels, slices, frames);
    part.setCalibration(image.getCalibration());
    return part;
  }
}
