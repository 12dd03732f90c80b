package sublabel.internal.solver.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;

/** Controls the stand-in driver of {@code src/test/cpp}, in a JVM that was started with it. */
final class StandIn {
  /** Names the library's file in such a JVM. */
  static final String PROPERTY = "sublabel.standIn";

  static final int OUT_OF_MEMORY = 2;

  /** Spoils the context, and a launch reports it only through a later call. */
  static final int LAUNCH_FAILED = 719;

  private StandIn() {}

  /** Returns whether this JVM runs on the stand-in, and if so makes the controls usable. */
  static boolean attach() {
    String library = System.getProperty(PROPERTY);
    if (library != null) {
      System.load(Path.of(library).toAbsolutePath().toString());
    }
    return library != null;
  }

  /** Fails on any misuse since the last audit, and on memory or a context that was left behind. */
  static void audit() {
    assertEquals("", takeMisuse());
  }

  /** Restores one sound GPU of 1 GB under a recent driver. */
  static native void reset();

  static native void setDriverVersion(int version);

  /** Sets the GPUs by their compute capabilities, such as 86 for 8.6. */
  static native void setCapabilities(int... capabilities);

  static native void setMemory(long bytes);

  /** Sets whether the threads of a launch run from the last to the first. */
  static native void setBackwards(boolean backwards);

  /** Makes a kernel do nothing, with no error. */
  static native void setIdleKernel(String name);

  /** Makes one call to a function fail, after so many that succeed. "" stands for any function. */
  static native void fail(String function, int after, int result);

  static native boolean isFailurePending();

  static native long calls();

  static native long allocations();

  /** Returns the bytes copied to and from the device. */
  static native long bytesCopied();

  /** Returns the names of the kernels that have not run since the last call. */
  static native String takeUnlaunched();

  private static native String takeMisuse();
}
