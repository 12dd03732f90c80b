package sublabel.internal.solver.cuda;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the NVIDIA driver's library where the system's loader would. JCuda would tell as well,
 * but only after unpacking its own library, which every first run without a GPU would wait for.
 */
final class DriverLibrary {
  private static final String LINUX = "libcuda.so.1";
  private static final String WINDOWS = "nvcuda.dll";

  private DriverLibrary() {}

  /** Returns why there is no driver to load, or null if there is one. */
  static @Nullable String absence() {
    String system = System.getProperty("os.name", "");
    if (system.startsWith("Linux")) {
      boolean found =
          isIn(System.getenv("LD_LIBRARY_PATH"), LINUX)
              || isIn("/lib64:/usr/lib64:/usr/lib:/usr/lib/x86_64-linux-gnu", LINUX)
              || isInLoaderCache();
      return found ? null : noDriver(LINUX);
    }
    if (system.startsWith("Windows")) {
      boolean found =
          new File(System.getenv("SystemRoot"), "System32\\" + WINDOWS).isFile()
              || isIn(System.getenv("PATH"), WINDOWS);
      return found ? null : noDriver(WINDOWS);
    }
    return "there is no NVIDIA driver for " + system;
  }

  private static String noDriver(String library) {
    return "no NVIDIA driver is installed (" + library + " was not found)";
  }

  private static boolean isIn(@Nullable String searchPath, String library) {
    StringTokenizer folders =
        new StringTokenizer(searchPath == null ? "" : searchPath, File.pathSeparator);
    while (folders.hasMoreTokens()) {
      if (new File(folders.nextToken(), library).isFile()) {
        return true;
      }
    }
    return false;
  }

  /** The cache holds each library's name as a C string. */
  private static boolean isInLoaderCache() {
    File cache = new File("/etc/ld.so.cache");
    byte[] bytes = new byte[(int) cache.length()];
    try (InputStream in = new FileInputStream(cache)) {
      int length = Math.max(0, in.read(bytes));
      return new String(bytes, 0, length, StandardCharsets.ISO_8859_1).contains(LINUX + '\0');
    } catch (IOException noCache) {
      return false;
    }
  }
}
