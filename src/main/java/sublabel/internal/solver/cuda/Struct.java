package sublabel.internal.solver.cuda;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.Pointer;

/** Lays out a kernel's argument that is a struct of pointers, followed by ints. */
final class Struct {
  private Struct() {}

  static Pointer of(DeviceArray[] arrays, int... ints) {
    int paddedInts = ints.length + ints.length % 2;
    ByteBuffer bytes =
        ByteBuffer.allocate(arrays.length * Long.BYTES + paddedInts * Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (DeviceArray array : arrays) {
      bytes.putLong(array.address());
    }
    for (int value : ints) {
      bytes.putInt(value);
    }
    return Pointer.to(bytes.array());
  }
}
