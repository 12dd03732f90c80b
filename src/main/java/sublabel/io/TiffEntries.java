package sublabel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The directory of a page of a big-endian TIFF, as it is put together for writing. */
final class TiffEntries {
  private static final int ENTRY_BYTES = 12;
  private static final int FIELD_BYTES = 4;

  private static final class Entry {
    final int type;
    final int count;
    final byte[] value;

    Entry(int type, int count, byte[] value) {
      this.type = type;
      this.count = count;
      this.value = value;
    }

    /** Values start at even offsets. */
    int bytesOutside() {
      return value.length > FIELD_BYTES ? value.length + value.length % 2 : 0;
    }
  }

  private final SortedMap<Integer, Entry> entries = new TreeMap<>();

  void shorts(int tag, int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * values.length);
    IntStream.of(values).forEach(value -> bytes.putShort((short) value));
    entries.put(tag, new Entry(TiffDirectory.SHORT, values.length, bytes.array()));
  }

  void longs(int tag, long... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
    LongStream.of(values).forEach(value -> bytes.putInt((int) value));
    entries.put(tag, new Entry(TiffDirectory.LONG, values.length, bytes.array()));
  }

  void bytes(int tag, byte[] values) {
    entries.put(tag, new Entry(TiffDirectory.BYTE, values.length, values));
  }

  void text(int tag, String text) {
    byte[] bytes = (text + '\0').getBytes(UTF_8);
    entries.put(tag, new Entry(TiffDirectory.ASCII, bytes.length, bytes));
  }

  /** Writes the last convergent of a positive number's continued fraction that fits two ints. */
  void rational(int tag, double value) {
    double rest = Math.max(1.0 / Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, value));
    double[] before = {0, 1};
    double[] best = {1, 0};
    while (true) {
      double whole = Math.floor(rest);
      double[] next = {whole * best[0] + before[0], whole * best[1] + before[1]};
      if (!(next[0] <= Integer.MAX_VALUE && next[1] <= Integer.MAX_VALUE)) {
        break;
      }
      before = best;
      best = next;
      rest = 1 / (rest - whole);
    }
    byte[] bytes = ByteBuffer.allocate(8).putInt((int) best[0]).putInt((int) best[1]).array();
    entries.put(tag, new Entry(TiffDirectory.RATIONAL, 1, bytes));
  }

  /** Returns the bytes of the directory with its values. */
  int size() {
    return tableBytes() + entries.values().stream().mapToInt(Entry::bytesOutside).sum();
  }

  /** Returns the directory that is to lie at an offset, followed by its values. */
  byte[] encode(long offset, long next) {
    ByteBuffer out = ByteBuffer.allocate(size()).putShort((short) entries.size());
    int outside = tableBytes();
    for (Map.Entry<Integer, Entry> tagged : entries.entrySet()) {
      Entry entry = tagged.getValue();
      out.putShort(tagged.getKey().shortValue()).putShort((short) entry.type).putInt(entry.count);
      if (entry.bytesOutside() > 0) {
        out.putInt((int) (offset + outside));
        System.arraycopy(entry.value, 0, out.array(), outside, entry.value.length);
        outside += entry.bytesOutside();
      } else {
        out.put(Arrays.copyOf(entry.value, FIELD_BYTES));
      }
    }
    return out.putInt((int) next).array();
  }

  private int tableBytes() {
    return Short.BYTES + entries.size() * ENTRY_BYTES + FIELD_BYTES;
  }
}
