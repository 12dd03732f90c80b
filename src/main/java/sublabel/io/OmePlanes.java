package sublabel.io;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the planes of an OME set that lie in one of its files. */
final class OmePlanes {
  private static final String PART = "This is one part of a set of OME files";

  private final AxisOrder axes;

  /** The directory of each plane that is in the file, by its place in the whole image. */
  private final SortedMap<Integer, Integer> directories = new TreeMap<>();

  private OmePlanes(AxisOrder axes, List<OmeXml.Run> runs, int pages) {
    this.axes = axes;
    if (axes.planes() == Integer.MAX_VALUE) {
      throw Failures.damaged("its OME-XML claims more planes than a file can hold");
    }
    if (runs.isEmpty()) {
      place(0, 0, Integer.MAX_VALUE, pages);
    }
    for (OmeXml.Run run : runs) {
      if (IntStream.range(0, 3).allMatch(i -> run.first[i] < axes.length("CZT".charAt(i)))) {
        int plane = axes.index(run.first[0], run.first[1], run.first[2]);
        place(plane, run.directory, run.count, pages);
      }
    }
  }

  /** Returns the layout of the first image that has planes in the file of this name. */
  static TiffPageLayout layout(
      OmeXml ome, TiffChain chain, long[] pages, String name, Consumer<String> warnings) {
    Predicate<OmeXml.Run> own = ownRuns(ome, name, warnings);
    List<OmeXml.Pixels> images = new ArrayList<>(ome.images);
    images.removeIf(image -> !image.runs.isEmpty() && image.runs.stream().noneMatch(own));
    // An image that is only described comes after those that name their pages.
    images.sort(Comparator.comparing(image -> image.runs.isEmpty()));
    Consumer<ImagePlus> scale = images.isEmpty() ? image -> {} : images.get(0)::calibrate;
    if (!images.isEmpty()) {
      List<OmeXml.Run> runs = new ArrayList<>(images.get(0).runs);
      runs.removeIf(own.negate());
      int first = Math.min(pages.length - 1, runs.isEmpty() ? 0 : runs.get(0).directory);
      AxisOrder whole = images.get(0).axes(chain.page(pages[first]).samples());
      OmePlanes planes = new OmePlanes(whole, runs, pages.length);
      AxisOrder part = planes.span();
      int[] order = planes.directories.values().stream().mapToInt(page -> page).toArray();
      if (order.length > 0 && part.planes() == order.length) {
        if (order.length < whole.planes()) {
          warnings.accept(
              String.format(
                  "%s, or is unfinished; it holds %s of the %s planes.",
                  PART, order.length, whole.planes()));
        }
        if (order.length < pages.length) {
          warnings.accept("Only the first of the file's images is read.");
        }
        return new TiffPageLayout(part, plane -> order[plane], scale);
      }
    }
    warnings.accept(PART + ", or is unfinished; its pages are read as slices.");
    int[] slices = TiffSeries.mainPages(chain, pages, warnings);
    return new TiffPageLayout(AxisOrder.slices(slices.length), plane -> slices[plane], scale);
  }

  /** A file is known by its UUID, else by its name; one that was renamed, by being the only one. */
  private static Predicate<OmeXml.Run> ownRuns(OmeXml ome, String name, Consumer<String> warnings) {
    List<OmeXml.Run> all = new ArrayList<>();
    ome.images.forEach(image -> all.addAll(image.runs));
    Predicate<OmeXml.Run> unnamed = run -> run.uuid.isEmpty() && run.file.isEmpty();
    Predicate<OmeXml.Run> byUuid = run -> !run.uuid.isEmpty() && run.uuid.equals(ome.uuid);
    Predicate<OmeXml.Run> byName = run -> run.file.equals(name);
    if (all.stream().anyMatch(byUuid)) {
      if (all.stream().anyMatch(byName) && all.stream().noneMatch(byName.and(byUuid))) {
        warnings.accept(
            "It has the name of one file of its OME set and the UUID of another; the UUID decides.");
      }
      return unnamed.or(byUuid);
    }
    return all.stream().map(run -> run.uuid + run.file).distinct().count() == 1
        ? run -> true
        : unnamed.or(byName);
  }

  private void place(int plane, int directory, int count, int pages) {
    for (int i = 0; i < count && i < axes.planes() - plane && i < pages - directory; i++) {
      directories.put(plane + i, directory + i);
    }
  }

  /** Returns the axes of the channels, slices and frames of which the file holds any plane. */
  private AxisOrder span() {
    String letters = axes.letters();
    int[] lengths = new int[letters.length()];
    int stride = 1;
    for (int i = 0; i < lengths.length; i++) {
      int faster = stride;
      int length = axes.length(letters.charAt(i));
      lengths[i] =
          (int) directories.keySet().stream().map(p -> p / faster % length).distinct().count();
      stride *= length;
    }
    return new AxisOrder(letters, lengths);
  }
}
