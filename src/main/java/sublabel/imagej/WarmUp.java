package sublabel.imagej;

import java.awt.Rectangle;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.solver.Progress;

/**
 * Uses the time that a dialog is open. A job on small images is run, so that its result is ready at
 * OK. One on larger images is run on a part, so that the JIT has compiled it by then.
 */
final class WarmUp {
  /** The most values that are run: a few seconds of any job, and 8 MB for the copy. */
  private static final int VALUES = 1 << 21;

  /** The time that a job gets in one session for runs that serve only the JIT. */
  private static final long NANOSECONDS = TimeUnit.SECONDS.toNanos(4);

  private static final int SIDE = 512;
  private static final int SLICES = 4;
  private static final int FRAMES = 2;

  private static final Map<String, Long> SPENT = new ConcurrentHashMap<>();

  private WarmUp() {}

  static void run(Snapshot input, Progress task, Consumer<EarlyRun> begun) {
    Job job = input.job();
    Map<String, Hyperstack> images = input.images();
    if (images.values().stream().allMatch(image -> values(image) <= VALUES)) {
      EarlyRun early = new EarlyRun(job, images, input.options(), task);
      begun.accept(early);
      early.run();
      return;
    }
    long start = System.nanoTime();
    Progress limited = new Deadline(task, NANOSECONDS - SPENT.getOrDefault(job.name(), 0L));
    Map<String, Hyperstack> parts = new LinkedHashMap<>();
    Hyperstack main = images.values().iterator().next();
    images.forEach((key, image) -> parts.put(key, part(job, image, main)));
    try {
      while (!limited.isCancelled()) {
        job.run(parts, input.options(), limited);
      }
    } finally {
      SPENT.merge(job.name(), System.nanoTime() - start, Long::sum);
    }
  }

  private static double values(Hyperstack image) {
    return (double) image.width()
        * image.height()
        * image.channels()
        * image.slices()
        * image.frames();
  }

  /** Returns the middle of the first few planes. A job on a series needs all its slices. */
  private static Hyperstack part(Job job, Hyperstack image, Hyperstack main) {
    boolean series = Call.takesFolder(job);
    int slices = series ? main.slices() : Math.min(main.slices(), SLICES);
    int frames = series ? 1 : Math.min(main.frames(), FRAMES);
    int side =
        Math.min(SIDE, (int) Math.sqrt((double) VALUES / main.channels() / slices / frames) + 1);
    Rectangle box = new Rectangle(image.width(), image.height());
    box.grow(-Math.max(0, box.width - side) / 2, -Math.max(0, box.height - side) / 2);
    Hyperstack part = Selection.crop(image, box);
    part = Selection.crop(part, 'Z', 0, Math.min(slices, image.slices()));
    return Selection.crop(part, 'T', 0, Math.min(frames, image.frames()));
  }
}
