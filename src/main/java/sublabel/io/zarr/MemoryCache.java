package sublabel.io.zarr;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the most recently used byte arrays, up to a total size. It fills after a job has shared out
 * the heap, so its arrays give way before the heap runs out. Thread-safe.
 */
final class MemoryCache<K> {
  /** About what a key, its entry and an array's header take. */
  static final int ENTRY_BYTES = 200;

  private final Map<K, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private long size;

  MemoryCache(long capacity) {
    this.capacity = capacity;
  }

  /** Returns what the cache of an input may take: half of the heap that jobs leave in reserve. */
  static long budget() {
    return Runtime.getRuntime().maxMemory() / 16;
  }

  long capacity() {
    return capacity;
  }

  synchronized byte @Nullable [] get(K key) {
    Entry entry = entries.get(key);
    return entry == null ? null : entry.get();
  }

  synchronized void remove(K key) {
    Entry removed = entries.remove(key);
    size -= removed == null ? 0 : removed.bytes;
  }

  synchronized void put(K key, byte[] value) {
    remove(key);
    Entry entry = new Entry(value);
    entries.put(key, entry);
    size += entry.bytes;
    for (Iterator<Entry> oldest = entries.values().iterator(); size > capacity; oldest.remove()) {
      size -= oldest.next().bytes;
    }
  }

  private static final class Entry extends SoftReference<byte[]> {
    final long bytes;

    Entry(byte[] value) {
      super(value);
      bytes = (long) value.length + ENTRY_BYTES;
    }
  }
}
