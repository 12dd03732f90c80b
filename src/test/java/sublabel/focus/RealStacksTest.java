package sublabel.focus;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static sublabel.focus.Runs.defaults;
import static sublabel.focus.Runs.extra;
import static sublabel.focus.Runs.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import sublabel.RealData;
import sublabel.image.Hyperstack;
import sublabel.imagej.ImagePluses;
import sublabel.internal.filter.Plane;
import sublabel.io.ImageFiles;

/** The all-in-focus images of two published stacks, which are not part of the project. */
class RealStacksTest {

  private static final int GREEN = 1;

  @Test
  void circuitBoardIsAsSharpAsThatOfFocusStack() {
    double ours = sum(gradients(fuse(read("pcb")), 0, 64));
    double theirs = sum(gradients(read("pcb-fused-by-focus-stack.jpg"), 0, 64));
    assertAsSharp("circuit board against focus-stack", ours / theirs, 0.95);
  }

  @Test
  void skeletonIsAsSharpAsTheBestSliceOfEachBlock() {
    Hyperstack stack = read("skeleton-rgb.tif");
    double[] best = gradients(stack, 0, 16);
    for (int slice = 1; slice < stack.slices(); slice++) {
      double[] next = gradients(stack, slice, 16);
      Arrays.setAll(best, block -> Math.max(best[block], next[block]));
    }
    assertAsSharp(
        "skeleton against its slices", sum(gradients(fuse(stack), 0, 16)) / sum(best), 1.05);
  }

  private static void assertAsSharp(String what, double ratio, double least) {
    String figures = String.format(Locale.ROOT, "%s: %.3f of the gradient", what, ratio);
    System.out.println(figures);
    assertTrue(ratio > least, figures);
  }

  private static Hyperstack read(String name) {
    Path path = RealData.find("focus/" + name);
    return ImagePluses.wrap(ImageFiles.readStack(List.of(path), System.err::println));
  }

  private static Hyperstack fuse(Hyperstack stack) {
    return extra(run(stack, defaults()), "fused");
  }

  /** Returns each block's sum of squared central differences. */
  private static double[] gradients(Hyperstack stack, int slice, int side) {
    float[] image = stack.plane(GREEN, slice, 0);
    int width = stack.width();
    int columns = Plane.blocks(width, side);
    double[] sums = new double[columns * Plane.blocks(stack.height(), side)];
    for (int y = 1; y < stack.height() - 1; y++) {
      for (int x = 1; x < width - 1; x++) {
        int i = y * width + x;
        double alongX = image[i + 1] - image[i - 1];
        double alongY = image[i + width] - image[i - width];
        sums[y / side * columns + x / side] += alongX * alongX + alongY * alongY;
      }
    }
    return sums;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
