package sublabel.spark;

import java.util.ArrayList;
import java.util.List;
import sublabel.io.zarr.Tasks;

/** Groups neighbouring tasks into the partitions that Spark schedules. */
final class Partitions {
  /** Some seconds of work, beside which starting a job in an executor does not count. */
  private static final double PIXELS = 1 << 24;

  /** With several for each core, the last to finish holds up the others only briefly. */
  private static final long LEAST_FOR_A_CORE = 4;

  /** The driver keeps a record of each. */
  private static final long MOST = 100_000;

  private Partitions() {}

  /** Returns the start and the end of each partition. */
  static List<long[]> of(Tasks tasks, int cores) {
    long count = tasks.count();
    long wanted = Math.max(LEAST_FOR_A_CORE * cores, (long) (tasks.pixels() / PIXELS * count));
    long partitions = Math.min(count, Math.min(MOST, wanted));
    List<long[]> ranges = new ArrayList<>();
    for (long i = 0; i < partitions; i++) {
      ranges.add(new long[] {i * count / partitions, (i + 1) * count / partitions});
    }
    return ranges;
  }
}
