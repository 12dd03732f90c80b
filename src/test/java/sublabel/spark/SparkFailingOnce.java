package sublabel.spark;

import org.apache.spark.TaskContext;
import sublabel.io.zarr.Tasks;

/** The Spark jar's main class, but the first task of each stage fails once, half done. */
public record SparkFailingOnce(Tasks tasks) implements Tasks {
  public static void main(String[] args) {
    System.exit(SparkMain.run(SparkFailingOnce::new, args));
  }

  @Override
  public long count() {
    return tasks.count();
  }

  @Override
  public long pixels() {
    return tasks.pixels();
  }

  @Override
  public void run(long start, long end, int threads) {
    boolean fails = start == 0 && TaskContext.get().attemptNumber() == 0;
    tasks.run(start, fails ? (end + 1) / 2 : end, threads);
    if (fails) {
      throw new IllegalStateException("Failing once");
    }
  }
}
