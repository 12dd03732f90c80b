package sublabel.io;

import java.util.Map;
import javax.imageio.stream.ImageInputStreamImpl;

/** Shows a file to a decoder of Image I/O with some of its bytes replaced. */
final class PatchedInput extends ImageInputStreamImpl {
  private final BinaryFile file;
  private final Map<Long, byte[]> patches;
  private final byte[] buffer = new byte[1 << 14];
  private long bufferStart;
  private int buffered;

  /** Takes the bytes that stand in for the file's, by their position. */
  PatchedInput(BinaryFile file, Map<Long, byte[]> patches) {
    this.file = file;
    this.patches = patches;
  }

  @Override
  public int read() {
    bitOffset = 0;
    return fill() ? buffer[(int) (streamPos++ - bufferStart)] & 0xff : -1;
  }

  /** Reads all that is asked for, since some decoders take a short read for the end. */
  @Override
  public int read(byte[] target, int from, int wanted) {
    bitOffset = 0;
    int done = 0;
    while (done < wanted && fill()) {
      int at = (int) (streamPos - bufferStart);
      int count = Math.min(wanted - done, buffered - at);
      System.arraycopy(buffer, at, target, from + done, count);
      streamPos += count;
      done += count;
    }
    return done == 0 && wanted > 0 ? -1 : done;
  }

  @Override
  public long length() {
    return file.size();
  }

  /** Returns whether the buffer holds the next byte. */
  private boolean fill() {
    if (streamPos >= file.size()) {
      return false;
    }
    if (streamPos < bufferStart || streamPos >= bufferStart + buffered) {
      bufferStart = streamPos;
      buffered = (int) Math.min(buffer.length, file.size() - streamPos);
      file.read(bufferStart, buffer, 0, buffered);
      patches.forEach(this::apply);
    }
    return true;
  }

  private void apply(long position, byte[] patch) {
    long from = Math.max(position, bufferStart);
    long to = Math.min(position + patch.length, bufferStart + buffered);
    if (from < to) {
      System.arraycopy(
          patch, (int) (from - position), buffer, (int) (from - bufferStart), (int) (to - from));
    }
  }
}
