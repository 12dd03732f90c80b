package sublabel.spark;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sublabel.Programs;
import sublabel.cli.Outcome;
import sublabel.cli.Workspace;
import sublabel.io.zarr.Stores;

/** The Spark jar under a real spark-submit, with two executor processes on the loopback address. */
class SparkIT {
  private static final String FAILING = "sublabel.spark.SparkFailingOnce";

  /** Three JVMs start for a few seconds of work, which the optimising compiler would double. */
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  @Test
  void twoExecutorsGiveTheLocalResultThoughTasksFailOnce(@TempDir Path folder) throws Exception {
    Path spark = Programs.find("spark", "spark-submit").getParent().resolveSibling("pyspark");
    Workspace work = new Workspace(folder);
    Stores.scene(work.path("in.zarr"), 300, 40, 1, 16);
    Files.createDirectory(work.path("here"));
    Files.createDirectory(work.path("there"));
    work.run("rof ./in.zarr -o ./here/out.ome.zarr").assertDone();

    // Executors work in Spark's home, so it gets one of its own.
    Path home = Files.createDirectory(work.path("spark"));
    Files.createSymbolicLink(home.resolve("bin"), spark.resolve("bin"));
    Files.createSymbolicLink(home.resolve("jars"), spark.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    List<String> command = new ArrayList<>();
    command.add(home.resolve("bin/spark-submit").toString());
    command.addAll(List.of("--master", "local-cluster[2,1,1024]", "--class", FAILING));
    command.addAll(List.of("--jars", packFailingMain(work.path("failing.jar")).toString()));
    for (String setting :
        List.of(
            "spark.driver.host=127.0.0.1",
            "spark.ui.enabled=false",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=120s",
            "spark.cores.max=2",
            "spark.driver.extraJavaOptions=" + QUICK_START,
            "spark.executor.extraJavaOptions=" + QUICK_START)) {
      command.addAll(List.of("--conf", setting));
    }
    command.add(System.getProperty("sublabel.sparkJar"));
    command.addAll(List.of("rof", "in.zarr", "-o", "there/out.ome.zarr"));
    ProcessBuilder submit = new ProcessBuilder(command).directory(folder.toFile());
    submit.environment().put("SPARK_HOME", home.toString());
    submit.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    submit.environment().put("SPARK_SCALA_VERSION", "2.13");
    submit.environment().put("JAVA_HOME", System.getProperty("java.home"));
    String log = Outcome.of(submit, folder).assertDone().err();

    assertEquals(Stores.content(work.path("here")), Stores.content(work.path("there")));
    // The range, the blocks and the pyramid are a stage each.
    assertEquals(
        Set.of("0", "1", "2"), matches("Lost task 0.0 in stage (\\d).*Failing once", log), log);
    assertEquals(Set.of("0", "1"), matches("Finished task .*\\(executor (\\d)\\)", log), log);
  }

  private static Set<String> matches(String pattern, String log) {
    return Pattern.compile(pattern)
        .matcher(log)
        .results()
        .map(match -> match.group(1))
        .collect(toSet());
  }

  private static Path packFailingMain(Path jar) throws Exception {
    String entry = FAILING.replace('.', '/') + ".class";
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream in = SparkIT.class.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new JarEntry(entry));
      in.transferTo(out);
    }
    return jar;
  }
}
