package sublabel.unwrap;

import java.util.Arrays;
import sublabel.solver.Progress;

/**
 * Finds the cycles of least cost in a plane, as a minimum-cost flow. Where the free differences
 * around a face do not add up to 0, the face has a residue. A line of jumps must lead from it to
 * one of the other sign, or out of the image. Successive shortest paths find the cheapest lines;
 * most residues have a partner close by, so most searches end after a few faces.
 */
final class PlanarFlow {
  private static final int UNREACHED = Integer.MAX_VALUE;

  /**
   * Residues are taken in strides of this prime, from starts that lie the golden ratio of it apart.
   * In their own order, those without a partner would pile up ahead.
   */
  private static final int STRIDE = 7919;

  private static final int NEXT_START = 4893;

  private final LinkCosts costs;
  private final Neighbours neighbours;
  private final Faces faces;
  private final int width;

  /** For each side of a square, clockwise from the top: the way to its link's first pixel. */
  private final int[] linkOffsets;

  /** The square beyond each side. */
  private final int[] beyond;

  /** The jumps, as {@code jumps[axis][pixel]}. */
  private final short[][] jumps;

  private final int[] residues;

  /** Keeps every step of a search from costing less than 0, though undoing a jump gains. */
  private final int[] potentials;

  private final int[] distances;

  /** The square and the side through which a search came to a face. */
  private final int[] fromSquare;

  private final byte[] fromSide;
  private final LongHeap front = new LongHeap();
  private int[] reached = new int[64];
  private int reachedCount;

  PlanarFlow(LinkCosts costs, int width) {
    this.costs = costs;
    this.width = width;
    neighbours = costs.neighbours;
    faces = new Faces(neighbours, width);
    linkOffsets = new int[] {-width, 1 - width, 0, -width};
    beyond = new int[] {-width, 1, width, -1};
    jumps = new short[2][neighbours.pixels()];
    residues = new int[faces.count()];
    potentials = new int[faces.count()];
    distances = new int[faces.count()];
    fromSquare = new int[faces.count()];
    fromSide = new byte[faces.count()];
  }

  /** Writes the best cycles for the present costs. Each region's first pixel gets 0. */
  void minimise(int[] cycles, Progress progress) {
    Arrays.fill(jumps[0], (short) 0);
    Arrays.fill(jumps[1], (short) 0);
    Arrays.fill(potentials, 0);
    Arrays.fill(distances, UNREACHED);
    for (int first = 0; first < cycles.length; first += width) {
      addResidues(first);
    }
    for (int sign = 1; sign >= -1; sign -= 2) {
      for (int first = 0; first < STRIDE; first++) {
        connectEvery(1 + first * NEXT_START % STRIDE, sign, progress);
      }
    }
    integrate(cycles);
  }

  private void addResidues(int first) {
    for (int pixel = first; pixel < first + width; pixel++) {
      int across = neighbours.has(pixel, 0) ? costs.step(pixel, 0) : 0;
      int down = neighbours.has(pixel, 2) ? costs.step(pixel, 2) : 0;
      if (across != 0 || down != 0) {
        residues[faces.of(pixel + width)] += across - down;
        residues[faces.of(pixel)] -= across;
        residues[faces.of(pixel + width - 1)] += down;
      }
    }
  }

  private void connectEvery(int first, int sign, Progress progress) {
    for (int face = first; face < residues.length; face += STRIDE) {
      while (residues[face] * sign > 0) {
        progress.checkCancelled();
        connect(face, sign);
      }
    }
  }

  /** Draws the cheapest line of jumps from a residue to a partner, by Dijkstra's search. */
  private void connect(int source, int sign) {
    front.clear();
    reachedCount = 0;
    reach(source, 0);
    int face;
    while (true) {
      long entry = front.removeLeast();
      face = (int) entry;
      if (face == Faces.OUTSIDE || residues[face] * sign < 0) {
        break;
      }
      if (entry >> Integer.SIZE == distances[face]) {
        for (int square = face; square != Faces.NONE; square = faces.next(square)) {
          leave(face, square, sign);
        }
      }
    }
    int length = distances[face];
    residues[source] -= sign;
    residues[face] += sign;
    for (; face != source; face = faces.of(fromSquare[face])) {
      int side = fromSide[face];
      jumps[side & 1][fromSquare[face] + linkOffsets[side]] += (short) rise(side, sign);
    }
    for (int i = 0; i < reachedCount; i++) {
      potentials[reached[i]] += sign * Math.min(0, distances[reached[i]] - length);
      distances[reached[i]] = UNREACHED;
    }
  }

  /** Tries the four sides of one of a face's squares. */
  private void leave(int face, int square, int sign) {
    for (int side = 0; side < 4; side++) {
      int pixel = square + linkOffsets[side];
      int forward = 2 * (side & 1);
      int other = faces.of(square + beyond[side]);
      if (other == face) {
        continue;
      }
      int rise = rise(side, sign);
      int jump = jumps[side & 1][pixel];
      boolean high = 2 * jump + rise > 0;
      int penalty = high ? costs.penalty(pixel, forward) : -costs.penaltyBack(pixel, forward);
      int reduced = rise * penalty + sign * (potentials[face] - potentials[other]);
      long distance = (long) distances[face] + reduced;
      if (distance < distances[other]) {
        reach(other, (int) distance);
        fromSquare[other] = square;
        fromSide[other] = (byte) side;
      }
    }
  }

  /** Returns how a link's jump changes when a residue of a sign leaves a square through it. */
  private static int rise(int side, int sign) {
    return side < 2 ? -sign : sign;
  }

  private void reach(int face, int distance) {
    if (distances[face] == UNREACHED) {
      if (reachedCount == reached.length) {
        reached = Arrays.copyOf(reached, 2 * reachedCount);
      }
      reached[reachedCount++] = face;
    }
    distances[face] = distance;
    front.add((long) distance << Integer.SIZE | face);
  }

  /** Adds up the differences, which now agree along all paths, by flooding each region. */
  private void integrate(int[] cycles) {
    Arrays.fill(cycles, UNREACHED);
    int[] stack = fromSquare;
    for (int seed = 0; seed < cycles.length; seed++) {
      if (cycles[seed] == UNREACHED) {
        cycles[seed] = 0;
        stack[0] = seed;
        for (int size = 1; size > 0; ) {
          size = spread(stack[size - 1], cycles, stack, size - 1);
        }
      }
    }
  }

  private int spread(int pixel, int[] cycles, int[] stack, int below) {
    int size = below;
    // The neighbours in the row come last, and so are taken first.
    for (int direction = 3; direction >= 0; direction--) {
      int other = neighbours.of(pixel, direction);
      if (neighbours.has(pixel, direction) && cycles[other] == UNREACHED) {
        short[] along = jumps[direction >> 1];
        int jump = (direction & 1) == 0 ? along[pixel] : -along[other];
        cycles[other] = cycles[pixel] + costs.step(pixel, direction) + jump;
        stack[size++] = other;
      }
    }
    return size;
  }
}
