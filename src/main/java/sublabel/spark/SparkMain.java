package sublabel.spark;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import sublabel.cli.Main;
import sublabel.io.zarr.Tasks;

/** The entry of {@code sublabel-spark.jar}. It keeps to the Java API that Spark 3.5 and 4 share. */
public final class SparkMain {
  private SparkMain() {}

  /** Runs a subcommand of the command line, with the same exit codes. */
  public static void main(String[] args) {
    if (SparkMain.class.getResource("/org/apache/spark/SparkConf.class") == null) {
      System.err.println("Error: Spark is missing: start this jar with spark-submit.");
      System.exit(1);
    }
    int code = run(UnaryOperator.identity(), args);
    // On YARN, a driver that calls exit has failed, whatever its code.
    if (code != 0) {
      System.exit(code);
    }
  }

  /** Runs a subcommand whose tasks pass through a function, by which a test makes them fail. */
  static int run(UnaryOperator<Tasks> change, String... args) {
    try (Executors executors = new Executors()) {
      return Main.run(new ClusterLauncher(tasks -> executors.accept(change.apply(tasks))), args);
    }
  }

  /** Starts Spark at the first tasks, so that help and refusals do not wait for a cluster. */
  private static final class Executors implements Consumer<Tasks>, AutoCloseable {
    private @Nullable JavaSparkContext context;

    @Override
    public void accept(Tasks tasks) {
      try {
        if (context == null) {
          context =
              new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Sublabel"));
        }
        List<long[]> ranges = Partitions.of(tasks, context.defaultParallelism());
        context
            .parallelize(ranges, ranges.size())
            .foreach(range -> tasks.run(range[0], range[1], TaskContext.get().cpus()));
      } catch (Exception e) {
        // Scala throws checked exceptions that it does not declare.
        throw ClusterLauncher.refusal(e);
      }
    }

    @Override
    public void close() {
      if (context != null) {
        context.close();
      }
    }
  }
}
