package sublabel.internal.alignment;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import sublabel.internal.filter.DetailMask;
import sublabel.internal.filter.GaussianBlur;
import sublabel.internal.filter.Plane;

/** Small copies of a stack's slices, from which their motion and exposure are found. */
public final class Thumbnails {
  /** The most pixels of a thumbnail. The four unknowns of a motion need no more. */
  private static final int MAX_PIXELS = 50_000;

  /** The pixels of a slice along one pixel of its thumbnail. */
  final int binning;

  /** The thumbnails, slightly blurred. */
  final Plane[] planes;

  /** The brightness and contrast of each slice. */
  final BlockContrast[] contrasts;

  /** The finest detail of each slice at its full size, by each mask. */
  final Map<DetailMask, BlockNoise[]> noises = new EnumMap<>(DetailMask.class);

  /** The black margins of each slice, once they are erased. */
  final BlackMargins[] margins;

  public Thumbnails(int width, int height, int slices) {
    binning = (int) Math.ceil(Math.sqrt((double) width * height / MAX_PIXELS));
    planes = new Plane[slices];
    contrasts = new BlockContrast[slices];
    for (DetailMask mask : DetailMask.values()) {
      noises.put(mask, new BlockNoise[slices]);
    }
    margins = new BlackMargins[slices];
  }

  /** Returns the bytes that the thumbnails of a stack hold. */
  public static long bytes(int pixels, int slices) {
    return (long) Float.BYTES * Math.min(pixels, MAX_PIXELS) * slices;
  }

  /** Returns what shows a slice's noise. */
  BlockNoise grain(int slice) {
    return Objects.requireNonNull(noises.get(DetailMask.GRAIN))[slice];
  }

  /** Finds the black margins of a slice, and writes NaN into them. */
  public void eraseMargins(int slice, Plane pixels) {
    margins[slice] = new BlackMargins(pixels);
    margins[slice].erase(pixels);
  }

  /** Keeps a small copy of a slice. Different slices may come from different threads. */
  public void add(int slice, Plane pixels) {
    noises.forEach((mask, all) -> all[slice] = new BlockNoise(pixels, mask));
    planes[slice] = pixels.binned(binning);
    contrasts[slice] = new BlockContrast(planes[slice]);
    new GaussianBlur(1).blur(planes[slice]);
  }
}
