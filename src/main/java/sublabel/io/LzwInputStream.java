package sublabel.io;

import java.io.IOException;
import java.io.InputStream;

/**
 * Decodes the LZW of TIFF 6.0, section 13, and its forerunner with the bits in the other order.
 * TwelveMonkeys offers its decoder only for whole pages of the sample layouts that it knows.
 */
final class LzwInputStream extends InputStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private final InputStream in;
  private final byte[] input = new byte[1 << 12];
  private int inputAt;
  private int inputEnd;
  private int bitBuffer;
  private int bitCount;
  private boolean started;
  private boolean leastBitFirst;

  /** The string of a code is that of its prefix, and then its suffix. */
  private final short[] prefix = new short[CODES];

  private final byte[] suffix = new byte[CODES];
  private int nextCode = END + 1;
  private int previous = -1;

  /** The current string fills the end of this, from {@link #pending} on. */
  private final byte[] string = new byte[CODES];

  private int pending = CODES;
  private byte firstOfPrevious;
  private boolean ended;

  LzwInputStream(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    return pending < CODES || nextString() ? string[pending++] & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int from, int wanted) throws IOException {
    int done = 0;
    while (done < wanted && (pending < CODES || nextString())) {
      target[from + done++] = string[pending++];
    }
    return done == 0 && wanted > 0 ? -1 : done;
  }

  private boolean nextString() throws IOException {
    int code = ended ? END : nextCode();
    for (; code == CLEAR; code = nextCode()) {
      nextCode = END + 1;
      previous = -1;
    }
    if (code == END) {
      ended = true;
      return false;
    }
    if (code > nextCode || (code == nextCode && previous < 0)) {
      throw Failures.damaged("its compressed pixels cannot be decoded");
    }
    int link = code;
    if (code == nextCode) {
      string[--pending] = firstOfPrevious;
      link = previous;
    }
    for (; link > END; link = prefix[link]) {
      string[--pending] = suffix[link];
    }
    firstOfPrevious = (byte) link;
    string[--pending] = firstOfPrevious;
    if (previous >= 0 && nextCode < CODES) {
      prefix[nextCode] = (short) previous;
      suffix[nextCode++] = firstOfPrevious;
    }
    previous = code;
    return true;
  }

  /** Codes have 9 to 12 bits. In TIFF 6.0 they widen one code before they have to. */
  private int nextCode() throws IOException {
    int greatest = Math.min(CODES - 1, leastBitFirst ? nextCode : nextCode + 1);
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(greatest);
    for (; bitCount < width; bitCount += Byte.SIZE) {
      if (inputAt == inputEnd && !refill()) {
        return END;
      }
      int next = input[inputAt++] & 0xff;
      bitBuffer = leastBitFirst ? bitBuffer | next << bitCount : bitBuffer << Byte.SIZE | next;
    }
    bitCount -= width;
    int code = leastBitFirst ? bitBuffer : bitBuffer >>> bitCount;
    bitBuffer >>>= leastBitFirst ? width : 0;
    return code & ((1 << width) - 1);
  }

  /** The clear code that a stream starts with shows the order of its bits. */
  private boolean refill() throws IOException {
    inputAt = 0;
    inputEnd = Math.max(0, in.read(input));
    leastBitFirst |= !started && input[0] == 0 && (input[1] & 1) != 0;
    started = true;
    return inputEnd > 0;
  }
}
