package sublabel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** The entries of one directory of a TIFF. Values are read on demand, while the file is open. */
final class TiffDirectory {
  static final int BYTE = 1;
  static final int ASCII = 2;
  static final int SHORT = 3;
  static final int LONG = 4;
  static final int RATIONAL = 5;

  private static final int SIGNED_RATIONAL = 10;
  private static final int FLOAT = 11;
  private static final int DOUBLE = 12;

  /** The bytes of one value, by the number of its type; 0 for an unknown type. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private final TiffChain chain;
  private final long start;
  private final int entryBytes;
  private final int size;

  /**
   * The entries, each of a tag, a type, a count and a value or its offset; then the next offset.
   */
  private final ByteBuffer table;

  private final byte[] tableBytes;

  TiffDirectory(TiffChain chain, long start) {
    this.chain = chain;
    this.start = start;
    entryBytes = 2 * Short.BYTES + 2 * chain.wordBytes();
    long entries = unsigned(chain.read(start, chain.countBytes()), 0, chain.countBytes());
    if (entries < 1 || entries > Character.MAX_VALUE) {
      throw Failures.damaged("the directory of a page is not valid");
    }
    size = (int) entries;
    tableBytes = new byte[size * entryBytes + chain.wordBytes()];
    chain.file().read(start + chain.countBytes(), tableBytes, 0, tableBytes.length);
    table = ByteBuffer.wrap(tableBytes).order(chain.order());
  }

  TiffChain chain() {
    return chain;
  }

  long next() {
    return chain.word(table, size * entryBytes);
  }

  /** Refuses a directory that points to values outside the file. */
  void requireWhole() {
    for (int entry = 0; entry < size * entryBytes; entry += entryBytes) {
      chain.file().require(position(entry), bytesOf(entry));
    }
  }

  boolean has(int tag) {
    return count(tag) > 0;
  }

  /** Returns the number of a tag's values; 0 if it is absent. */
  long count(int tag) {
    int entry = find(tag);
    return entry < 0 || valueBytes(entry) == 0 ? 0 : chain.word(table, entry + 4);
  }

  int type(int tag) {
    return table.getChar(find(tag) + 2);
  }

  /** Returns where in the file the values of a tag lie. */
  long offset(int tag) {
    return position(find(tag));
  }

  long number(int tag, long absent) {
    return has(tag) ? numbers(tag, 1)[0] : absent;
  }

  /** Returns the first values of a tag of whole numbers, up to so many. */
  long[] numbers(int tag, long most) {
    long count = Math.min(most, count(tag));
    if (count <= 0) {
      return new long[0];
    }
    Limits.requireArray(2.0 * Long.BYTES * count);
    int bytes = valueBytes(find(tag));
    ByteBuffer values = values(find(tag), count * bytes);
    long[] numbers = new long[(int) count];
    Arrays.setAll(numbers, i -> unsigned(values, i * bytes, bytes));
    return numbers;
  }

  /** Returns the first value of a tag that may hold a fraction; NaN if it is absent. */
  double real(int tag) {
    if (!has(tag)) {
      return Double.NaN;
    }
    ByteBuffer value = values(find(tag), valueBytes(find(tag)));
    int type = type(tag);
    if (type == RATIONAL || type == SIGNED_RATIONAL) {
      return (double) unsigned(value, 0, 4) / (double) unsigned(value, 4, 4);
    }
    return type == FLOAT
        ? value.getFloat(0)
        : type == DOUBLE ? value.getDouble(0) : (double) number(tag, 0);
  }

  /** Returns a text; an empty one if it is absent. Writers use UTF-8 or Latin-1 for ASCII. */
  String text(int tag) {
    if (!has(tag)) {
      return "";
    }
    Limits.requireArray(8.0 * count(tag));
    byte[] bytes = values(find(tag), count(tag)).array();
    String text = new String(bytes, UTF_8);
    return (text.contains("\uFFFD") ? new String(bytes, ISO_8859_1) : text)
        .replace('\0', '\n')
        .trim();
  }

  /** Returns the patches that make this the file's only directory, with only these tags. */
  Map<Long, byte[]> alone(IntPredicate kept) {
    ByteBuffer directory = ByteBuffer.allocate(chain.countBytes() + table.capacity());
    directory.put(new byte[chain.countBytes()]);
    int count = 0;
    for (int entry = 0; entry < size * entryBytes; entry += entryBytes) {
      if (kept.test(table.getChar(entry))) {
        directory.put(tableBytes, entry, entryBytes);
        count++;
      }
    }
    boolean big = chain.wordBytes() == Long.BYTES;
    byte[] entries = (big ? SampleType.UINT64 : SampleType.UINT16).encode(count, chain.order());
    System.arraycopy(entries, 0, directory.array(), 0, entries.length);
    Map<Long, byte[]> patches = new HashMap<>();
    patches.put(start, directory.array());
    patches.put(
        (long) chain.wordBytes(),
        (big ? SampleType.UINT64 : SampleType.UINT32).encode((double) start, chain.order()));
    return patches;
  }

  private ByteBuffer values(int entry, long bytes) {
    if (bytesOf(entry) > chain.wordBytes()) {
      return chain.read(position(entry), bytes);
    }
    int from = entry + 4 + chain.wordBytes();
    return ByteBuffer.wrap(Arrays.copyOfRange(tableBytes, from, from + (int) bytes))
        .order(chain.order());
  }

  private long position(int entry) {
    int field = entry + 4 + chain.wordBytes();
    return bytesOf(entry) > chain.wordBytes()
        ? chain.word(table, field)
        : start + chain.countBytes() + field;
  }

  private double bytesOf(int entry) {
    return (double) chain.word(table, entry + 4) * valueBytes(entry);
  }

  private int valueBytes(int entry) {
    int type = table.getChar(entry + 2);
    return type < TYPE_BYTES.length ? TYPE_BYTES[type] : 0;
  }

  private int find(int tag) {
    for (int entry = 0; entry < size * entryBytes; entry += entryBytes) {
      if (table.getChar(entry) == tag) {
        return entry;
      }
    }
    return -1;
  }

  private static long unsigned(ByteBuffer values, int at, int bytes) {
    if (bytes == Long.BYTES) {
      return values.getLong(at);
    }
    return bytes == Integer.BYTES
        ? Integer.toUnsignedLong(values.getInt(at))
        : bytes == Short.BYTES ? values.getChar(at) : values.get(at) & 0xff;
  }
}
