package sublabel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What the segments of a JPEG and the chunks of a PNG say, that Java's decoders do not tell. */
final class PictureHeader {
  private static final int JPEG_START = 0xffd8;
  private static final int EXIF_SEGMENT = 0xe1;
  private static final int PROFILE_SEGMENT = 0xe2;
  private static final int COMMENT_SEGMENT = 0xfe;
  private static final int SCAN_SEGMENT = 0xda;
  private static final String EXIF = "Exif\0\0";
  private static final int PNG_START = 0x89504e47;

  private final Map<Long, byte[]> patches = new HashMap<>();
  private Orientation orientation = Orientation.UPRIGHT;
  private int paletteEntries = Palettes.LEVELS;

  PictureHeader(BinaryFile file) {
    int start = file.holds(0, 4) ? file.read(0, 4).getInt() : 0;
    if (start >>> 16 == JPEG_START) {
      readJpeg(file);
    } else if (start == PNG_START) {
      readPng(file);
    }
  }

  /** Returns what hides a JPEG's colour profile, by which the decoder would convert the values. */
  Map<Long, byte[]> patches() {
    return patches;
  }

  Orientation orientation() {
    return orientation;
  }

  /** Returns how many colours the file lists at most; the decoder pads them. */
  int paletteEntries() {
    return paletteEntries;
  }

  /** Damage is left to the decoder to name. */
  private void readJpeg(BinaryFile file) {
    for (long at = 2; file.holds(at, 4); ) {
      ByteBuffer segment = file.read(at, 4);
      int marker = segment.get(1) & 0xff;
      if (segment.get(0) != (byte) 0xff || marker == 0xff || marker == 0) {
        at++;
        continue;
      }
      int length = segment.getChar(2) - 2;
      if (marker == SCAN_SEGMENT || !file.holds(at + 4, length)) {
        return;
      }
      if (marker == PROFILE_SEGMENT) {
        patches.put(at + 1, new byte[] {(byte) COMMENT_SEGMENT});
      } else if (marker == EXIF_SEGMENT && orientation.isUpright()) {
        takeExif(file.read(at + 4, length).array(), true);
      }
      at += 4 + length;
    }
  }

  private void readPng(BinaryFile file) {
    for (long at = 8; file.holds(at, 8); ) {
      int length = file.read(at, 4).getInt();
      String type = new String(file.read(at + 4, 4).array(), ISO_8859_1);
      if (!file.holds(at + 8, length)) {
        return;
      }
      if (type.equals("PLTE")) {
        paletteEntries = length / 3;
      } else if (type.equals("eXIf")) {
        takeExif(file.read(at + 8, length).array(), false);
      }
      at += 12L + length;
    }
  }

  private void takeExif(byte[] data, boolean needsName) {
    boolean named = new String(data, ISO_8859_1).startsWith(EXIF);
    if (named || !needsName) {
      orientation =
          Orientation.ofExif(Arrays.copyOfRange(data, named ? EXIF.length() : 0, data.length));
    }
  }
}
