package sublabel.internal.solver.cuda;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import jcuda.driver.JCudaDriver;
import net.imglib2.img.array.ArrayImgs;
import sublabel.denoise.DenoiseSettings;
import sublabel.denoise.Denoising;
import sublabel.image.Hyperstack;
import sublabel.internal.solver.cuda.Problems.Kind;
import sublabel.internal.solver.cuda.Problems.Problem;
import sublabel.model.InvalidInputException;
import sublabel.model.Norm;
import sublabel.solver.BackendChoice;
import sublabel.solver.Progress;
import sublabel.solver.Solution;
import sublabel.solver.SolverSettings;

/** What happens when the stand-in is no good GPU, or fails, and when a run is cut short. */
final class Faults {
  private static final Problem SMALL = Problems.of(Kind.HULL, Norm.ANISOTROPIC, 9, 7);

  private Faults() {}

  public static void main(String[] arguments) {
    Fork.serve(all());
  }

  static Map<String, Runnable> all() {
    Map<String, Runnable> checks = new LinkedHashMap<>();
    checks.put(
        "an old driver",
        () ->
            refusedAtOnce(
                () -> StandIn.setDriverVersion(6050),
                "the NVIDIA driver is too old (it has CUDA 6.5, and 7.0 is needed)"));
    checks.put(
        "no device", () -> refusedAtOnce(StandIn::setCapabilities, "no CUDA device was found"));
    checks.put(
        "an old GPU",
        () ->
            refusedAtOnce(
                () -> StandIn.setCapabilities(35),
                "the GPU is too old (Stand-in 0 has compute capability 3.5, and 5.0 is needed)"));
    checks.put("an old GPU is passed over for a newer one", Faults::oldGpuIsPassedOver);
    checks.put("too little memory is found before any is taken", Faults::tooLittleMemory);
    for (Kind kind : List.of(Kind.DIRECT, Kind.HULL, Kind.ROBUST)) {
      checks.put(
          "any call of " + kind + " runs out of memory",
          () -> failEachCall(kind, StandIn.OUT_OF_MEMORY, "too little memory"));
      checks.put(
          "any call of " + kind + " meets a failed launch",
          () -> failEachCall(kind, StandIn.LAUNCH_FAILED, "CUDA_ERROR_LAUNCH_FAILED"));
    }
    checks.put("auto leaves a failed GPU alone until it is asked for", Faults::autoGivesUp);
    checks.put("another plugin has made JCuda throw", Faults::withJCudaExceptions);
    checks.put("cancelling at any point frees the GPU", Faults::cancelAtEachPoint);
    checks.put("a failed launch hides behind a cancellation", Faults::cancelAfterFailure);
    checks.put("runs on several threads, of which one fails", Faults::concurrentRuns);
    checks.put("only two doubles come back at each check of the gap", Faults::stateStays);
    checks.put("a robust job copies each pixel up and down once", Faults::pixelsCrossOnce);
    checks.put("a stack reuses its buffers", Faults::stackReusesBuffers);
    checks.put("freeing the reused buffers fails", Faults::freeingSparesFails);
    checks.put("a wrong result fails the self-check", Faults::selfCheckFails);
    checks.put("the self-check uses every kernel", Faults::selfCheckIsWhole);
    return checks;
  }

  private static void refusedAtOnce(Runnable setUp, String cause) {
    dropContext();
    setUp.run();
    assertRefusal(cause, () -> SolverSettings.builder().backend(BackendChoice.CUDA).build());
    assertFallsBack(SMALL);
    List<String> lines = new ArrayList<>();
    assertTrue(DeviceReport.write(lines::add));
    assertTrue(String.join("\n", lines).contains(cause), lines::toString);
  }

  private static void oldGpuIsPassedOver() {
    dropContext();
    StandIn.setCapabilities(37, 50);
    assertEquals("cuda", SMALL.solve(BackendChoice.CUDA).statistics().backend());
  }

  private static void tooLittleMemory() {
    Problem large = Problems.of(Kind.QUADRATIC, Norm.ISOTROPIC, 100, 100).withIterations(2);
    StandIn.setMemory(65 << 20);
    long allocations = StandIn.allocations();
    assertRefusal(
        "the GPU has too little memory (67 MB are needed, and 65 MB are free)",
        () -> large.solve(BackendChoice.CUDA));
    assertFallsBack(large);
    assertEquals(allocations, StandIn.allocations());
    assertEquals("cuda", SMALL.solve(BackendChoice.AUTO).statistics().backend());
  }

  /** Fails the first call to the driver, then the second, and so on to the end of a run. */
  private static void failEachCall(Kind kind, int result, String cause) {
    Problem problem = Problems.of(kind, Norm.ANISOTROPIC, 9, 8).withLabels(3).withIterations(2);
    for (int call = 0; ; call++) {
      startAfresh();
      StandIn.fail("", call, result);
      Solution solution = problem.solve(BackendChoice.AUTO);
      StandIn.audit();
      if (StandIn.isFailurePending()) {
        assertEquals("cuda", solution.statistics().backend());
        assertTrue(call > 40, "only " + call + " calls");
        return;
      }
      assertEquals("cpu", solution.statistics().backend(), "call " + call);
      assertArrayEquals(problem.solve(BackendChoice.CPU).values(), solution.values());

      startAfresh();
      StandIn.fail("", call, result);
      assertRefusal(cause, () -> problem.solve(BackendChoice.CUDA));
      StandIn.audit();
    }
  }

  private static void autoGivesUp() {
    startAfresh();
    StandIn.fail("cuLaunchKernel", 5, StandIn.LAUNCH_FAILED);
    assertFallsBack(SMALL);
    long calls = StandIn.calls();
    assertFallsBack(SMALL);
    assertEquals(calls, StandIn.calls());
    assertEquals("cuda", SMALL.solve(BackendChoice.CUDA).statistics().backend());
    assertEquals("cuda", SMALL.solve(BackendChoice.AUTO).statistics().backend());
  }

  private static void withJCudaExceptions() {
    JCudaDriver.setExceptionsEnabled(true);
    try {
      StandIn.fail("cuMemAlloc_v2", 3, StandIn.OUT_OF_MEMORY);
      assertRefusal(
          "too little memory (cuMemAlloc gave CUDA_ERROR_OUT_OF_MEMORY)",
          () -> SMALL.solve(BackendChoice.CUDA));
    } finally {
      JCudaDriver.setExceptionsEnabled(false);
    }
  }

  private static void cancelAtEachPoint() {
    cancelAtEachPoint(SMALL);
    cancelAtEachPoint(Problems.of(Kind.ROBUST, Norm.ISOTROPIC, 9, 7));
  }

  private static void cancelAtEachPoint(Problem problem) {
    Countdown whole = new Countdown(Integer.MAX_VALUE);
    problem.solve(BackendChoice.CUDA, whole);
    assertTrue(whole.polls > problem.iterations());
    for (int poll = 0; poll < whole.polls; poll++) {
      Countdown progress = new Countdown(poll);
      assertThrows(CancellationException.class, () -> problem.solve(BackendChoice.AUTO, progress));
      StandIn.audit();
    }
    assertTrue(Cuda.isWorthTrying());
  }

  private static void cancelAfterFailure() {
    StandIn.fail("cuLaunchKernel", 3, StandIn.LAUNCH_FAILED);
    Progress progress =
        new Countdown(0) {
          @Override
          public boolean isCancelled() {
            return !StandIn.isFailurePending();
          }
        };
    assertThrows(CancellationException.class, () -> SMALL.solve(BackendChoice.CUDA, progress));
  }

  private static void concurrentRuns() {
    startAfresh();
    float[] expected = SMALL.solve(BackendChoice.CPU).values();
    for (int launches : new int[] {Integer.MAX_VALUE, 100}) {
      StandIn.fail("cuLaunchKernel", launches, StandIn.LAUNCH_FAILED);
      List<CompletableFuture<Solution>> runs =
          IntStream.range(0, 6)
              .mapToObj(
                  run ->
                      CompletableFuture.supplyAsync(
                          () -> SMALL.solve(BackendChoice.AUTO), task -> new Thread(task).start()))
              .toList();
      runs.forEach(run -> assertArrayEquals(expected, run.join().values(), 1e-4f));
      assertEquals(
          StandIn.isFailurePending(),
          runs.stream().allMatch(run -> run.join().statistics().backend().equals("cuda")));
    }
    assertFalse(StandIn.isFailurePending());
  }

  private static void stateStays() {
    long before = StandIn.bytesCopied();
    SMALL.withIterations(1).solve(BackendChoice.CUDA);
    long once = StandIn.bytesCopied() - before;
    int iterations = SMALL.solve(BackendChoice.CUDA).statistics().iterations();
    long more = StandIn.bytesCopied() - before - 2 * once;
    assertTrue(more > 0 && more <= 2L * Double.BYTES * iterations / 4, more + " bytes");
  }

  private static void pixelsCrossOnce() {
    long before = StandIn.bytesCopied();
    robust(1);
    double perPixel = (StandIn.bytesCopied() - before) / (40.0 * 40);
    assertTrue(perPixel >= 8 && perPixel < 8.5, perPixel + " bytes a pixel");
  }

  private static void stackReusesBuffers() {
    long before = StandIn.allocations();
    robust(1);
    long forOne = StandIn.allocations() - before;
    robust(3);
    assertEquals(2 * forOne, StandIn.allocations() - before);
  }

  private static void freeingSparesFails() {
    float[] expected = robust(1);
    for (int result : new int[] {StandIn.OUT_OF_MEMORY, StandIn.LAUNCH_FAILED}) {
      StandIn.fail("cuMemFree_v2", 2, result);
      assertArrayEquals(expected, robust(1));
      assertFalse(StandIn.isFailurePending());
      StandIn.audit();
    }
    assertEquals("cuda", SMALL.solve(BackendChoice.CUDA).statistics().backend());
  }

  /** Returns the first plane of a job that lifts all pixels of so many. */
  private static float[] robust(int planes) {
    float[] image = Problems.of(Kind.ROBUST, Norm.ISOTROPIC, 40, 40 * planes).image();
    DenoiseSettings settings =
        DenoiseSettings.builder()
            .lambda(0.5)
            .nu(0.03)
            .labels(6)
            .backend(BackendChoice.CUDA)
            .build();
    Hyperstack input = Hyperstack.of(ArrayImgs.floats(image, 40, 40, planes));
    return Denoising.robust(input, settings, Progress.NONE).stack().plane(0, 0, 0);
  }

  private static void selfCheckFails() {
    StandIn.setIdleKernel("hullPrimalStep");
    List<String> lines = new ArrayList<>();
    assertFalse(DeviceReport.write(lines::add));
    assertTrue(lines.get(lines.size() - 1).startsWith("Self-check: failed."), lines::toString);
    assertFallsBack(SMALL);
    StandIn.setIdleKernel("");
    assertTrue(DeviceReport.write(lines::add));
    assertEquals("cuda", SMALL.solve(BackendChoice.AUTO).statistics().backend());
  }

  private static void selfCheckIsWhole() {
    StandIn.takeUnlaunched();
    assertTrue(SelfCheck.largestDifference() <= SelfCheck.TOLERANCE);
    assertEquals("", StandIn.takeUnlaunched());
  }

  /** Leaves no context, so the next run starts with the search for a device. */
  private static void dropContext() {
    Cuda.run(backend -> backend);
    StandIn.fail("cuCtxPushCurrent_v2", 0, StandIn.LAUNCH_FAILED);
    assertThrows(CudaFailure.class, () -> Cuda.run(backend -> backend));
  }

  /** Does the same, and leaves {@code auto} willing to try: a lack of memory is no defect. */
  private static void startAfresh() {
    dropContext();
    StandIn.fail("cuCtxCreate_v2", 0, StandIn.OUT_OF_MEMORY);
    assertThrows(CudaFailure.class, () -> Cuda.run(backend -> backend));
  }

  private static void assertFallsBack(Problem problem) {
    Solution solution = problem.solve(BackendChoice.AUTO);
    assertEquals("cpu", solution.statistics().backend());
    assertArrayEquals(problem.solve(BackendChoice.CPU).values(), solution.values());
  }

  private static void assertRefusal(String cause, Runnable run) {
    String message = assertThrows(InvalidInputException.class, run::run).getMessage();
    assertTrue(message.startsWith("backend=cuda") && message.contains(cause), message);
    assertEquals(1, message.lines().count(), message);
  }

  /** Cancels after it was asked so many times. */
  private static class Countdown implements Progress {
    private final int limit;
    private int polls;

    Countdown(int limit) {
      this.limit = limit;
    }

    @Override
    public void update(double fraction) {}

    @Override
    public boolean isCancelled() {
      return polls++ >= limit;
    }
  }
}
