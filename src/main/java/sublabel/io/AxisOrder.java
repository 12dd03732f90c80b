package sublabel.io;

/** The axes along which a list of planes runs: letters of CZT, the fastest first. */
final class AxisOrder {
  private final String letters;
  private final int[] lengths;

  AxisOrder(String letters, int... lengths) {
    this.letters = letters;
    this.lengths = lengths.clone();
  }

  static AxisOrder slices(int count) {
    return new AxisOrder("Z", count);
  }

  /** Takes an order of all three letters, and the lengths as ImageJ lists them. */
  static AxisOrder of(String letters, int channels, int slices, int frames) {
    return new AxisOrder(
        letters,
        letters.chars().map(a -> a == 'C' ? channels : a == 'Z' ? slices : frames).toArray());
  }

  static boolean isPermutation(String letters) {
    return letters.matches("[CZT]{3}") && letters.chars().distinct().count() == 3;
  }

  String letters() {
    return letters;
  }

  int length(char axis) {
    int index = letters.indexOf(axis);
    return index < 0 ? 1 : lengths[index];
  }

  /** Returns the number of planes, or {@code Integer.MAX_VALUE} if there are more. */
  int planes() {
    return (int) ((double) length('C') * length('Z') * length('T'));
  }

  /** Returns the place in the list of a plane. */
  int index(int channel, int slice, int frame) {
    int[] position = {channel, slice, frame};
    int index = 0;
    for (int i = letters.length() - 1; i >= 0; i--) {
      index = index * lengths[i] + position["CZT".indexOf(letters.charAt(i))];
    }
    return index;
  }

  /** Returns the place in the list of a plane that is counted in ImageJ's order, CZT. */
  int index(int plane) {
    int channels = length('C');
    int slices = length('Z');
    return index(plane % channels, plane / channels % slices, plane / channels / slices);
  }
}
