package sublabel.focus;

import sublabel.internal.filter.Plane;

/** The least and the greatest value that each cell takes over the slices. */
final class Profiles {
  final float[] least;
  final float[] greatest;

  /** Starts from the first slice. */
  Profiles(Plane first) {
    least = first.values.clone();
    greatest = first.values.clone();
  }

  static Profiles of(Plane[] maps) {
    Profiles profiles = new Profiles(maps[0]);
    for (Plane map : maps) {
      profiles.include(map);
    }
    return profiles;
  }

  void include(Plane map) {
    for (int cell = 0; cell < least.length; cell++) {
      least[cell] = Math.min(least[cell], map.values[cell]);
      greatest[cell] = Math.max(greatest[cell], map.values[cell]);
    }
  }

  /** Returns how much the focus changes a cell. */
  float swing(int cell) {
    return greatest[cell] - least[cell];
  }

  double meanSwing() {
    double sum = 0;
    for (int cell = 0; cell < least.length; cell++) {
      sum += swing(cell);
    }
    return sum / least.length;
  }

  /**
   * Returns the ratio of the measure's floor, which is what noise leaves in a blurred slice, to its
   * swing. Cells count by their swing, so bare areas do not. NaN if nothing swings.
   */
  double noisiness() {
    double floor = 0;
    double swing = 0;
    for (int cell = 0; cell < least.length; cell++) {
      floor += (double) swing(cell) * least[cell];
      swing += (double) swing(cell) * swing(cell);
    }
    return floor / swing;
  }
}
