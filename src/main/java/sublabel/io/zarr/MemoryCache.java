package sublabel.io.zarr;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used byte arrays, up to a total size. Thread-safe. */
final class MemoryCache<K> {
  /** About what a key, its entry and an array's header take. */
  static final int ENTRY_BYTES = 160;

  private final Map<K, byte[]> entries = new LinkedHashMap<>(16, 0.75f, true);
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
    return entries.get(key);
  }

  synchronized void remove(K key) {
    byte[] removed = entries.remove(key);
    size -= removed == null ? 0 : removed.length + ENTRY_BYTES;
  }

  synchronized void put(K key, byte[] value) {
    byte[] replaced = entries.put(key, value);
    size += value.length + (replaced == null ? ENTRY_BYTES : -replaced.length);
    for (Iterator<byte[]> oldest = entries.values().iterator(); size > capacity; oldest.remove()) {
      size -= oldest.next().length + ENTRY_BYTES;
    }
  }
}
