package sublabel.internal.solver.cuda;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import sublabel.command.Job;
import sublabel.denoise.DenoiseSettings;
import sublabel.denoise.Denoising;
import sublabel.image.Hyperstack;
import sublabel.imagej.ImagePluses;
import sublabel.internal.solver.backend.Rounding;
import sublabel.internal.solver.cuda.Problems.Kind;
import sublabel.internal.solver.cuda.Problems.Problem;
import sublabel.job.Report;
import sublabel.job.Result;
import sublabel.model.Norm;
import sublabel.solver.BackendChoice;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.Statistics;

/** Compares the CUDA back end with the CPU, on the stand-in or on a real GPU. */
final class Comparisons {
  /** As a part of the values' size, and of the energy. */
  private static final double TOLERANCE = 1e-4;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  private record Outcome(
      String backend, float[] values, double energy, double bound, double gap, int iterations) {}

  private final Map<String, Runnable> checks = new LinkedHashMap<>();

  private Comparisons() {}

  public static void main(String[] arguments) {
    Fork.serve(all());
  }

  static Map<String, Runnable> all() {
    Comparisons all = new Comparisons();
    for (Rounding rounding : Rounding.values()) {
      all.checks.put("rounding " + rounding, () -> Roundings.compare(rounding));
    }
    all.checks.put("a NaN is passed on", Roundings::compareWithNan);
    for (Kind kind : Kind.values()) {
      for (Norm norm : Norm.values()) {
        all.addShapes(kind, norm);
      }
    }
    for (Kind kind : List.of(Kind.DIRECT, Kind.QUADRATIC)) {
      all.add(
          "more pixels than a copy or a sum takes at once, " + kind,
          () -> Problems.of(kind, Norm.ANISOTROPIC, 419, 317).withLabels(3).withIterations(4));
    }
    all.add(
        "more hulls than a copy takes at once",
        () -> Problems.of(Kind.HULL, Norm.ISOTROPIC, 113, 101).withIterations(4));
    all.addRobust("few outliers", 0.002, Map.of());
    all.addRobust("few outliers in a narrow range", 0.002, Map.of("min", 0.3, "max", 0.7));
    all.addRobust("many outliers", 0.3, Map.of());
    all.addRobust("a narrow dip", 0.3, Map.of("nu", 0.002, "lambda", 0.1));
    all.addRobust("no smoothing", 0.3, Map.of("nu", 0.002, "lambda", 0));
    all.addRobust("no refinement", 0.3, Map.of("refine", false));
    for (Job job : Job.all()) {
      if (job.name().equals("denoise")) {
        // Its sample has no dense outliers, so nothing is lifted.
        continue;
      }
      // Unwrapping lifts only with a given lambda.
      all.add(job, job.name().equals("unwrap") ? Map.of("lambda", "0.005") : Map.of());
      all.add(
          job,
          Map.of("relaxation", "baseline", "tv", "anisotropic", "labels", "9", "iterations", "40"));
    }
    return all.checks;
  }

  /** No size is a multiple of the block's 256 threads, but for the one that says so. */
  private void addShapes(Kind kind, Norm norm) {
    String name = (kind + ", " + norm + ", ").toLowerCase(Locale.ROOT);
    add(name + "2-D", () -> Problems.of(kind, norm, 53, 41));
    add(name + "2-D, weighted", () -> Problems.of(kind, norm, 37, 31).weighted());
    add(name + "3-D, weighted", () -> Problems.of(kind, norm, 13, 11, 9).weighted());
    add(name + "4-D", () -> Problems.of(kind, norm, 5, 4, 3, 6));
    add(name + "one whole block", () -> Problems.of(kind, norm, 16, 16));
    add(name + "one row", () -> Problems.of(kind, norm, 257, 1));
    add(name + "one column", () -> Problems.of(kind, norm, 1, 45));
    add(name + "one pixel", () -> Problems.of(kind, norm, 1, 1));
    if (kind != Kind.DIRECT) {
      add(name + "two labels", () -> Problems.of(kind, norm, 23, 19).withLabels(2));
      add(name + "band", () -> Problems.of(kind, norm, 43, 29).withLabels(14).inBand(4));
      add(
          name + "band, 3-D, weighted",
          () -> Problems.of(kind, norm, 11, 9, 7).weighted().withLabels(12).inBand(3));
    }
  }

  private void add(String name, Supplier<Problem> supplier) {
    checks.put(
        name,
        () -> {
          Problem problem = supplier.get();
          compare(backend -> outcome(problem.solve(backend)));
        });
  }

  /** The image has outliers, and some pixels with no data. */
  private void addRobust(String name, double outliers, Map<String, Object> options) {
    checks.put(
        "robust, " + name,
        () -> {
          Random random = new Random(1);
          float[] image = new float[61 * 47];
          for (int i = 0; i < image.length; i++) {
            double value = 0.5 + 0.3 * Math.sin(0.1 * (i % 61)) + 0.01 * random.nextGaussian();
            value = random.nextDouble() < outliers ? random.nextInt(2) : value;
            image[i] = i % 610 < 3 ? Float.NaN : (float) value;
          }
          Hyperstack input = Hyperstack.of(ArrayImgs.floats(image, 61, 47));
          compare(
              backend -> {
                DenoiseSettings.Builder settings = DenoiseSettings.builder().lambda(0.3).nu(0.01);
                options.forEach(settings::option);
                return outcome(
                    Denoising.robust(input, settings.backend(backend).build(), Progress.NONE));
              });
        });
  }

  private void add(Job job, Map<String, String> options) {
    checks.put(
        "job " + job.name() + (options.containsKey("tv") ? ", anisotropic baseline" : ", defaults"),
        () -> {
          Map<String, Hyperstack> images = new HashMap<>();
          List<String> samples = job.samples();
          for (int i = 0; i < samples.size(); i++) {
            images.put(job.inputs().get(i).key(), middleOf(samples.get(i)));
          }
          compare(
              backend -> {
                Map<String, String> all = new HashMap<>(options);
                all.put("backend", backend.name().toLowerCase(Locale.ROOT));
                return outcome(job.run(images, all, Progress.NONE));
              });
        });
  }

  /** The second run on the GPU must repeat the first; the stand-in reverses its threads for it. */
  private static void compare(Function<BackendChoice, Outcome> run) {
    Outcome cpu = run.apply(BackendChoice.CPU);
    Outcome gpu = run.apply(BackendChoice.CUDA);
    if (StandIn.attach()) {
      StandIn.setBackwards(true);
    }
    Outcome again = run.apply(BackendChoice.AUTO);
    assertEquals(List.of("cpu", "cuda", "cuda"), List.of(cpu.backend, gpu.backend, again.backend));
    assertArrayEquals(gpu.values, again.values, "the values of a second run");
    assertEquals(gpu.gap, again.gap, "the gap of a second run");

    double size = 0;
    for (float value : cpu.values) {
      size = Float.isNaN(value) ? size : Math.max(size, Math.abs(value));
    }
    assertTrue(size > 0, "the result is blank");
    assertArrayEquals(cpu.values, gpu.values, (float) (TOLERANCE * size), "values");
    double slack = TOLERANCE * Math.abs(cpu.energy) + 1e-9;
    assertEquals(cpu.energy, gpu.energy, slack, "energy");
    assertEquals(cpu.bound, gpu.bound, slack, "lower bound");
    assertEquals(cpu.gap, gpu.gap, TOLERANCE, "gap");
    assertEquals(cpu.iterations, gpu.iterations, "iterations");
  }

  private static Outcome outcome(Solution solution) {
    Statistics statistics = solution.statistics();
    return new Outcome(
        statistics.backend(),
        solution.values(),
        statistics.energy(),
        statistics.lowerBound().orElse(Double.NaN),
        statistics.gap(),
        statistics.iterations());
  }

  private static Outcome outcome(Result result) {
    Report report = result.report();
    return new Outcome(
        report.backend(),
        result.stack().volume(0, 0),
        report.energy(),
        report.lowerBound().orElse(Double.NaN),
        report.gap(),
        report.iterations());
  }

  private static Hyperstack middleOf(String sample) {
    Hyperstack whole = ImagePluses.wrap(IJ.openImage("test-images/" + sample));
    RandomAccessibleInterval<?> image = whole.image();
    long[] min = image.minAsLongArray();
    long[] max = image.maxAsLongArray();
    int[] lengths = {Math.min(whole.width(), 91), Math.min(whole.height(), 37)};
    for (int axis = 0; axis < lengths.length; axis++) {
      min[axis] += (image.dimension(axis) - lengths[axis]) / 2;
      max[axis] = min[axis] + lengths[axis] - 1;
    }
    return Hyperstack.of(Views.zeroMin(Views.interval(image, min, max)), whole.axes());
  }
}
