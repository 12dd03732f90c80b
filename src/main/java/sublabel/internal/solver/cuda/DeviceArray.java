package sublabel.internal.solver.cuda;

import static jcuda.driver.JCudaDriver.cuMemAlloc;
import static jcuda.driver.JCudaDriver.cuMemFree;
import static jcuda.driver.JCudaDriver.cuMemcpyDtoH;
import static jcuda.driver.JCudaDriver.cuMemcpyHtoD;
import static jcuda.driver.JCudaDriver.cuMemsetD32;

import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;

/** An array of 4-byte words on the GPU. One of length 0 is a null pointer to the kernels. */
final class DeviceArray {
  private static final long WORD = 4;

  private final long length;
  private Address start = new Address();

  DeviceArray(long length) {
    this.length = length;
  }

  long bytes() {
    return WORD * length;
  }

  long address() {
    return start.value();
  }

  void allocate() {
    Driver.call("cuMemAlloc", () -> cuMemAlloc(start, bytes()));
  }

  /** Takes the memory of an array of the same length, in place of allocating. */
  void takeOver(DeviceArray spare) {
    start = spare.start;
  }

  void free() {
    Driver.call("cuMemFree", () -> cuMemFree(start));
  }

  void clear() {
    Driver.call("cuMemsetD32", () -> cuMemsetD32(start, 0, length));
  }

  /** Copies words from the host to an offset in this array. */
  void write(long offset, Pointer source, int count) {
    CUdeviceptr target = start.withByteOffset(WORD * offset);
    Driver.call("cuMemcpyHtoD", () -> cuMemcpyHtoD(target, source, WORD * count));
  }

  /** Waits for all kernels, and copies words from an offset in this array to the host. */
  void read(long offset, Pointer target, int count) {
    CUdeviceptr source = start.withByteOffset(WORD * offset);
    Driver.call("cuMemcpyDtoH", () -> cuMemcpyDtoH(target, source, WORD * count));
  }

  /** JCuda shows an address only to subclasses, and a struct needs it. */
  private static final class Address extends CUdeviceptr {
    long value() {
      return getNativePointer();
    }
  }
}
