package sublabel.io;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sublabel.model.InvalidInputException;

/** Tells the pages of a TIFF that hold its data from previews and reduced copies. */
final class TiffSeries {
  private final String kind;
  private final long width;
  private final long height;
  private final int bits;
  private final int samples;
  private final int firstPage;
  private final IntStream.Builder pages = IntStream.builder();
  private int count;
  private boolean auxiliary = true;

  private TiffSeries(TiffPage page, int index) {
    kind = page.kind();
    width = page.width();
    height = page.height();
    bits = page.bits();
    samples = page.samples();
    firstPage = index;
  }

  /**
   * Returns the pages of the kind that has the most bits, and then the most pixels. The others must
   * be marked as auxiliary, or look like previews.
   */
  static int[] mainPages(TiffChain chain, long[] directories, Consumer<String> warnings) {
    Map<String, TiffSeries> kinds = new LinkedHashMap<>();
    for (int i = 0; i < directories.length; i++) {
      TiffPage page = chain.page(directories[i]);
      int index = i;
      TiffSeries series = kinds.computeIfAbsent(page.kind(), kind -> new TiffSeries(page, index));
      series.pages.add(i);
      series.count++;
      series.auxiliary &= page.isAuxiliary();
    }
    TiffSeries main =
        Collections.max(
            kinds.values(),
            Comparator.<TiffSeries, Boolean>comparing(series -> !series.auxiliary)
                .thenComparingInt(series -> series.bits)
                .thenComparingDouble(series -> (double) series.width * series.height)
                .thenComparingInt(series -> -series.samples));
    for (TiffSeries other : kinds.values()) {
      if (other != main && !other.auxiliary) {
        if (!other.isPreviewOf(main, directories.length)) {
          throw differ(other.firstPage, other.kind, main.firstPage, main.kind);
        }
        warnings.accept(
            String.format(
                "Page %s (%s) is taken for a preview, and left out.",
                other.firstPage + 1, other.kind));
      }
    }
    return main.pages.build().toArray();
  }

  static InvalidInputException differ(int page, String kind, int otherPage, String otherKind) {
    return new InvalidInputException(
        String.format(
            "The pages differ: page %s is %s, but page %s is %s.",
            page + 1, kind, otherPage + 1, otherKind));
  }

  /** A preview is at most half as large, or a picture for the screen beside deeper or grey data. */
  private boolean isPreviewOf(TiffSeries main, int directories) {
    boolean reduced = 2 * width <= main.width + 1 && 2 * height <= main.height + 1;
    boolean forScreen = bits <= 8 && (main.bits > 8 || (samples >= 3 && main.samples == 1));
    boolean atAnEnd = count == 1 && (firstPage == 0 || firstPage == directories - 1);
    return (reduced || forScreen) && (atAnEnd || count == main.count);
  }
}
