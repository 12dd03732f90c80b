package sublabel.imagej;

import ij.ImageListener;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Counts the changes to the pixels of images. ImageJ sends the same event for a change of the plane
 * or the contrast, so each plane in view is compared with a checksum of how it was seen last.
 */
final class PixelWatch implements ImageListener {
  private final Map<Integer, History> histories = new HashMap<>();
  private final Set<Integer> updated = new HashSet<>();

  PixelWatch() {
    ImagePlus.addImageListener(this);
  }

  /** Returns a number that grows when the image's pixels change. It is for the event thread. */
  int revision(ImagePlus image) {
    History history = histories.computeIfAbsent(image.getID(), id -> new History());
    int index = image.getCurrentSlice();
    if (updated.remove(image.getID()) || !history.checksums.containsKey(index)) {
      int checksum = checksum(image);
      if (history.checksums.getOrDefault(index, checksum) != checksum) {
        history.revision++;
        history.checksums.clear();
      }
      history.checksums.put(index, checksum);
    }
    return history.revision;
  }

  void close() {
    ImagePlus.removeImageListener(this);
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    updated.add(image.getID());
  }

  @Override
  public void imageOpened(ImagePlus image) {}

  @Override
  public void imageClosed(ImagePlus image) {}

  private static int checksum(ImagePlus image) {
    if (!image.isComposite() || image.getImageStack().isVirtual()) {
      return Arrays.deepHashCode(new Object[] {image.getProcessor().getPixels()});
    }
    Object[] channels = new Object[image.getNChannels()];
    int first = image.getStackIndex(1, image.getZ(), image.getT());
    Arrays.setAll(channels, c -> image.getImageStack().getPixels(first + c));
    return Arrays.deepHashCode(channels);
  }

  private static final class History {
    final Map<Integer, Integer> checksums = new HashMap<>();
    int revision;
  }
}
