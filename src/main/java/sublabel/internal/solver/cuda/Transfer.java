package sublabel.internal.solver.cuda;

import jcuda.Pointer;
import sublabel.internal.solver.backend.ChunkLayout;

/**
 * Copies between the host's many small chunks and the GPU's flat arrays. A call to the driver costs
 * more than a chunk's copy, so chunks go through one buffer.
 */
final class Transfer {
  private static final int BUFFER_WORDS = 1 << 16;

  /** The chunks of a stack of fields. */
  @FunctionalInterface
  interface Chunks<A> {
    A get(int field, int chunk);
  }

  private final ChunkLayout layout;
  private final float[] floats = new float[BUFFER_WORDS];
  private final int[] ints = new int[BUFFER_WORDS];

  Transfer(ChunkLayout layout) {
    this.layout = layout;
  }

  /** Fills an array with the chunks of so many fields, one after the other. */
  void writeFloats(DeviceArray target, int fields, Chunks<float[]> chunks) {
    Writer writer = new Writer(target, floats, Pointer.to(floats));
    for (int field = 0; field < fields; field++) {
      for (int chunk = 0; chunk < layout.chunks(); chunk++) {
        float[] values = chunks.get(field, chunk);
        writer.append(values, values.length);
      }
    }
    writer.flush();
  }

  /** Does the same with ints. */
  void writeInts(DeviceArray target, int fields, Chunks<int[]> chunks) {
    Writer writer = new Writer(target, ints, Pointer.to(ints));
    for (int field = 0; field < fields; field++) {
      for (int chunk = 0; chunk < layout.chunks(); chunk++) {
        int[] values = chunks.get(field, chunk);
        writer.append(values, values.length);
      }
    }
    writer.flush();
  }

  /** Returns the first field of an array. */
  float[][] readField(DeviceArray source) {
    float[][] field = layout.newField();
    int pixels = layout.grid().size();
    int capacity = layout.capacity();
    for (int from = 0; from < pixels; from += BUFFER_WORDS) {
      int to = Math.min(pixels, from + BUFFER_WORDS);
      source.read(from, Pointer.to(floats), to - from);
      int pixel = from;
      while (pixel < to) {
        int offset = pixel % capacity;
        int count = Math.min(to - pixel, capacity - offset);
        System.arraycopy(floats, pixel - from, field[pixel / capacity], offset, count);
        pixel += count;
      }
    }
    return field;
  }

  /** Appends to an array on the GPU. The buffer and the values are both floats or both ints. */
  private static final class Writer {
    private final DeviceArray target;
    private final Object buffer;
    private final Pointer pointer;
    private long written;
    private int held;

    Writer(DeviceArray target, Object buffer, Pointer pointer) {
      this.target = target;
      this.buffer = buffer;
      this.pointer = pointer;
    }

    void append(Object values, int length) {
      int done = 0;
      while (done < length) {
        int count = Math.min(length - done, BUFFER_WORDS - held);
        System.arraycopy(values, done, buffer, held, count);
        done += count;
        held += count;
        if (held == BUFFER_WORDS) {
          flush();
        }
      }
    }

    void flush() {
      if (held > 0) {
        target.write(written, pointer, held);
        written += held;
        held = 0;
      }
    }
  }
}
