package sublabel.internal.solver.cuda;

import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR;
import static jcuda.driver.JCudaDriver.cuDeviceGet;
import static jcuda.driver.JCudaDriver.cuDeviceGetAttribute;
import static jcuda.driver.JCudaDriver.cuDeviceGetCount;
import static jcuda.driver.JCudaDriver.cuDeviceGetName;
import static jcuda.driver.JCudaDriver.cuDeviceTotalMem;
import static jcuda.driver.JCudaDriver.cuDriverGetVersion;
import static jcuda.driver.JCudaDriver.cuInit;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUdevice;

/** One GPU, as the driver describes it. */
final class Device {
  /** CUDA 7.0 is the first that reads PTX 4.2. */
  private static final int OLDEST_DRIVER = 7000;

  /** The PTX is for sm_50. */
  private static final int OLDEST_CAPABILITY = 5;

  private final CUdevice handle = new CUdevice();
  private final int ordinal;
  private final String name;
  private final int major;
  private final int minor;
  private final long bytes;

  private Device(int ordinal) {
    this.ordinal = ordinal;
    Driver.call("cuDeviceGet", () -> cuDeviceGet(handle, ordinal));
    byte[] text = new byte[256];
    Driver.call("cuDeviceGetName", () -> cuDeviceGetName(text, text.length, handle));
    name = new String(text, StandardCharsets.US_ASCII).split("\0", -1)[0];
    major = attribute(CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR);
    minor = attribute(CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
    long[] total = new long[1];
    Driver.call("cuDeviceTotalMem", () -> cuDeviceTotalMem(total, handle));
    bytes = total[0];
  }

  /** Returns the CUDA version of the driver, such as "12.6", and refuses one that is too old. */
  static String driverVersion() {
    int[] version = new int[1];
    Driver.call("cuDriverGetVersion", () -> cuDriverGetVersion(version));
    if (version[0] < OLDEST_DRIVER) {
      throw new CudaFailure(
          String.format(
              "the NVIDIA driver is too old (it has CUDA %s, and %s is needed)",
              versionText(version[0]), versionText(OLDEST_DRIVER)));
    }
    return versionText(version[0]);
  }

  /** Returns all devices in the driver's order, which by default has the fastest first. */
  static List<Device> all() {
    driverVersion();
    Driver.call("cuInit", () -> cuInit(0));
    int[] count = new int[1];
    Driver.call("cuDeviceGetCount", () -> cuDeviceGetCount(count));
    List<Device> devices = new ArrayList<>();
    for (int ordinal = 0; ordinal < count[0]; ordinal++) {
      devices.add(new Device(ordinal));
    }
    return devices;
  }

  /** Returns the first device that can run the kernels. */
  static Device choose(List<Device> devices) {
    for (Device device : devices) {
      if (device.major >= OLDEST_CAPABILITY) {
        return device;
      }
    }
    if (devices.isEmpty()) {
      throw new CudaFailure("no CUDA device was found");
    }
    Device first = devices.get(0);
    throw new CudaFailure(
        String.format(
            "the GPU is too old (%s has compute capability %s, and %s.0 is needed)",
            first.name, first.capability(), OLDEST_CAPABILITY));
  }

  CUdevice handle() {
    return handle;
  }

  int ordinal() {
    return ordinal;
  }

  String describe() {
    return name + ", compute capability " + capability() + ", " + (bytes >> 20) + " MB";
  }

  private String capability() {
    return major + "." + minor;
  }

  private int attribute(int attribute) {
    int[] value = new int[1];
    Driver.call("cuDeviceGetAttribute", () -> cuDeviceGetAttribute(value, attribute, handle));
    return value[0];
  }

  private static String versionText(int version) {
    return version / 1000 + "." + version % 1000 / 10;
  }
}
