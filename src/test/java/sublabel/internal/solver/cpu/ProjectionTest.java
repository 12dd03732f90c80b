package sublabel.internal.solver.cpu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sublabel.internal.solver.backend.ChunkLayout;
import sublabel.internal.solver.backend.EdgeWeights;
import sublabel.internal.solver.backend.Hulls;
import sublabel.internal.solver.backend.LiftedProblem;
import sublabel.internal.solver.backend.Pieces;
import sublabel.model.Grid;
import sublabel.model.Norm;

/** Seeded properties of the three projections, against a search and closed forms. */
class ProjectionTest {
  private static final int CELLS = 500;

  /** The search tries so many rays; the vertices of the hulls lie on them. */
  private static final int RAYS = 4000;

  private final Random random = new Random(1);
  private final ChunkLayout row = new ChunkLayout(Grid.of(CELLS));
  private final float[] inA = gaussians(CELLS);
  private final float[] inB = gaussians(CELLS);

  @ParameterizedTest
  @ValueSource(floats = {0.02f, 0.5f, 10})
  void quadraticMassesComeToRestOnTheProximalPoint(float step) {
    LiftedProblem problem = problem(Pieces.QUADRATIC);
    float[] sags = problem.sags(0, 0);
    for (int i = 0; i < CELLS; i++) {
      sags[i] = i % 5 == 0 ? 0 : 8 * random.nextFloat();
    }
    float[][] masses = new float[2][CELLS];
    for (int round = 0; round < 6; round++) {
      masses = project(new QuadraticMasses(problem), step, masses);
      assertNotNegative(masses);
    }
    for (int i = 0; i < CELLS; i++) {
      double sag = sags[i];
      assertProximal(i, t -> step * sag * t * (1 - t), masses);
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {0.02f, 0.5f, 10})
  void hullMassesAreTheProximalPoint(float step) {
    LiftedProblem problem = problem(Pieces.HULL);
    float[][] hulls = new float[CELLS][];
    int[] offsets = new int[CELLS + 1];
    for (int i = 0; i < CELLS; i++) {
      hulls[i] = i % 5 == 0 ? new float[0] : randomHull();
      offsets[i + 1] = offsets[i] + hulls[i].length;
    }
    float[] vertices = new float[offsets[CELLS]];
    for (int i = 0; i < CELLS; i++) {
      System.arraycopy(hulls[i], 0, vertices, offsets[i], hulls[i].length);
      for (int at = 0; at < hulls[i].length; at += 2) {
        problem.sags(0, 0)[i] =
            Math.max(problem.sags(0, 0)[i], (float) depth(hulls[i], hulls[i][at]));
      }
    }
    problem.setHulls(0, 0, new Hulls(offsets, vertices));
    float[][] masses = project(new HullMasses(problem), step, new float[2][CELLS]);
    assertNotNegative(masses);
    for (int i = 0; i < CELLS; i++) {
      float[] hull = hulls[i];
      assertProximal(i, t -> step * depth(hull, t), masses);
    }
  }

  /** One step from 0 projects the gradient; the divergence shows the result. */
  @ParameterizedTest
  @CsvSource({"ISOTROPIC, 1", "ISOTROPIC, 2", "ISOTROPIC, 3", "ANISOTROPIC, 2", "ANISOTROPIC, 3"})
  void theDualStepProjectsOntoTheUnitBall(Norm norm, int axes) {
    Grid grid = Grid.of(Arrays.copyOf(new int[] {9, 7, 5}, axes));
    ChunkLayout layout = new ChunkLayout(grid);
    float[] field = gaussians(grid.size());
    TotalVariationKernels variation =
        new TotalVariationKernels(layout, KernelProblems.evenEdges(layout, norm), 1, 1);
    variation.fluxStep.ascend(0, 0, 0, new float[][] {field}, 0.5f, 1);

    double[] expected = new double[grid.size()];
    for (int pixel = 0; pixel < field.length; pixel++) {
      double[] q = new double[axes];
      for (int axis = 0; axis < axes; axis++) {
        boolean inside = grid.coordinate(pixel, axis) + 1 < grid.length(axis);
        q[axis] = inside ? 0.5 * (field[pixel + grid.stride(axis)] - field[pixel]) : 0;
      }
      double length = Math.sqrt(Arrays.stream(q).map(x -> x * x).sum());
      for (int axis = 0; axis < axes; axis++) {
        if (q[axis] != 0) {
          double flux = q[axis] / Math.max(1, norm == Norm.ISOTROPIC ? length : Math.abs(q[axis]));
          expected[pixel] += flux;
          expected[pixel + grid.stride(axis)] -= flux;
        }
      }
    }
    for (int pixel = 0; pixel < field.length; pixel++) {
      assertEquals(expected[pixel], variation.divergence(0)[0][pixel], 1e-5);
    }
  }

  @Test
  void theBranchFreeClampIsAClamp() {
    for (float x : gaussians(CELLS)) {
      assertEquals(Math.max(0, x), Floats.positive(x));
      assertEquals(Math.max(0, Math.min(1, x)), Floats.clampUnit(x), 0x1p-24);
    }
  }

  private LiftedProblem problem(Pieces pieces) {
    EdgeWeights edges = KernelProblems.evenEdges(row, Norm.ISOTROPIC);
    return new LiftedProblem(row, edges, pieces, 1, false);
  }

  private float[][] project(Masses masses, float step, float[][] old) {
    float[][] next = {inA.clone(), inB.clone()};
    masses.project(0, 0, step, old[0], old[1], next[0], next[1]);
    return next;
  }

  /** The point minimises |(a, b) - (A, B)|^2 / 2 - (a + b) saving(b / (a + b)). */
  private void assertProximal(int i, DoubleUnaryOperator saving, float[][] masses) {
    double best = 0;
    double bestA = 0;
    double bestB = 0;
    for (int ray = 0; ray <= RAYS; ray++) {
      double t = (double) ray / RAYS;
      double gain = (1 - t) * inA[i] + t * inB[i] + saving.applyAsDouble(t);
      double mass = Math.max(0, gain) / ((1 - t) * (1 - t) + t * t);
      if (mass * gain > best) {
        best = mass * gain;
        bestA = mass * (1 - t);
        bestB = mass * t;
      }
    }
    double tolerance = 1e-5 + 5e-4 * (bestA + bestB);
    assertEquals(bestA, masses[0][i], tolerance, "a of cell " + i);
    assertEquals(bestB, masses[1][i], tolerance, "b of cell " + i);
  }

  private static void assertNotNegative(float[][] masses) {
    for (int i = 0; i < CELLS; i++) {
      assertTrue(masses[0][i] >= 0 && masses[1][i] >= 0, "cell " + i);
    }
  }

  /** Returns vertices (t, cost) with rising slopes. */
  private float[] randomHull() {
    int[] rays = random.ints(1, 40).distinct().limit(1 + random.nextInt(12)).sorted().toArray();
    double[] slopes = random.doubles(rays.length + 1, -6, 6).sorted().toArray();
    float[] hull = new float[2 * rays.length + 4];
    hull[1] = 6;
    for (int n = 1; n <= rays.length + 1; n++) {
      hull[2 * n] = n > rays.length ? 1 : (float) rays[n - 1] / 40;
      hull[2 * n + 1] = (float) (hull[2 * n - 1] + slopes[n - 1] * (hull[2 * n] - hull[2 * n - 2]));
    }
    return hull;
  }

  /** Returns how far a hull lies under its chord. */
  private static double depth(float[] hull, double t) {
    double cost = Double.NEGATIVE_INFINITY;
    for (int at = 0; at + 2 < hull.length; at += 2) {
      double slope = (hull[at + 3] - hull[at + 1]) / (double) (hull[at + 2] - hull[at]);
      cost = Math.max(cost, hull[at + 1] + slope * (t - hull[at]));
    }
    return hull.length == 0 ? 0 : (1 - t) * hull[1] + t * hull[hull.length - 1] - cost;
  }

  private float[] gaussians(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
