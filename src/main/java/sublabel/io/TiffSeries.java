package sublabel.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import sublabel.model.InvalidInputException;

/** Tells the pages of a TIFF that hold its data from previews and reduced copies. */
final class TiffSeries {
  /** More than a pyramid with its previews has. */
  private static final int MOST_KINDS = 100;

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
   * Returns the pages of the kind beside which all others are marked as auxiliary, or look like
   * previews. Of several such kinds it is that with the most pages, then bits, then pixels.
   */
  static int[] mainPages(TiffChain chain, long[] directories, Consumer<String> warnings) {
    Map<String, TiffSeries> kinds = new LinkedHashMap<>();
    for (int i = 0; i < directories.length; i++) {
      TiffPage page = chain.page(directories[i]);
      int index = i;
      TiffSeries series = kinds.computeIfAbsent(page.kind(), kind -> new TiffSeries(page, index));
      if (kinds.size() > MOST_KINDS) {
        TiffSeries first = kinds.values().iterator().next();
        throw differ(i, series.kind, first.firstPage, first.kind);
      }
      series.pages.add(i);
      series.count++;
      series.auxiliary &= page.isAuxiliary();
    }
    Collection<TiffSeries> all = kinds.values();
    TiffSeries main =
        Collections.max(
            all,
            Comparator.<TiffSeries, Boolean>comparing(series -> !series.auxiliary)
                .thenComparing(series -> series.explains(all))
                .thenComparingInt(series -> series.count)
                .thenComparingInt(series -> series.bits)
                .thenComparingDouble(series -> (double) series.width * series.height)
                .thenComparingInt(series -> -series.samples));
    for (TiffSeries other : kinds.values()) {
      if (other != main && !other.auxiliary) {
        if (!other.isPreviewOf(main)) {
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

  /** Returns the directories; for a lone preview, as in TIFF/EP, those of the data below it. */
  static long[] withSubDirectories(TiffChain chain, long[] directories) {
    TiffPage first = chain.page(directories[0]);
    if (directories.length > 1 || !first.isAuxiliary()) {
      return directories;
    }
    long[] data =
        LongStream.of(first.tags().numbers(TIFF.TAG_SUB_IFD, MOST_KINDS))
            .filter(offset -> !chain.page(offset).isAuxiliary())
            .toArray();
    return data.length == 0 ? directories : data;
  }

  static InvalidInputException differ(int page, String kind, int otherPage, String otherKind) {
    return new InvalidInputException(
        String.format(
            "The pages differ: page %s is %s, but page %s is %s.",
            page + 1, kind, otherPage + 1, otherKind));
  }

  private boolean explains(Collection<TiffSeries> all) {
    return all.stream()
        .allMatch(other -> other == this || other.auxiliary || other.isPreviewOf(this));
  }

  /**
   * A preview is at most half as large, or a picture for the screen beside deeper or grey data, or
   * any smaller page before the data.
   */
  private boolean isPreviewOf(TiffSeries main) {
    boolean forScreen =
        bits <= 8
            && (samples >= 3
                ? main.bits > 8 || main.samples == 1
                : main.bits > 8 && !main.isHalfOf(this));
    boolean leads = count == 1 && firstPage < main.firstPage;
    boolean atAnEnd = leads || (count == 1 && firstPage >= main.firstPage + main.count);
    return ((isHalfOf(main) || forScreen) && (atAnEnd || count == main.count))
        || (leads && width < main.width && height < main.height);
  }

  private boolean isHalfOf(TiffSeries other) {
    return 2 * width <= other.width + 1 && 2 * height <= other.height + 1;
  }
}
