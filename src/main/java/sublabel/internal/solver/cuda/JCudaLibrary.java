package sublabel.internal.solver.cuda;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** Loads JCuda, which unpacks its native library to the folder for temporary files. */
final class JCudaLibrary {
  private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

  private JCudaLibrary() {}

  /** Returns why JCuda does not load, or null once it has. */
  static @Nullable String load() {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    try {
      if (windows) {
        initialise();
      } else {
        initialiseInPrivate();
      }
      return null;
    } catch (ClassNotFoundException e) {
      return "JCuda is not installed (it is in sublabel-jcuda.jar)";
    } catch (IOException e) {
      return "JCuda's library cannot be unpacked (" + e.getMessage() + " cannot be made)";
    } catch (LinkageError e) {
      // Windows binds all of JCuda's imports at once, and an old driver lacks some.
      String hint = windows ? ", most likely as the NVIDIA driver is too old" : "";
      return "JCuda's library does not load" + hint + " (" + cause(e) + ")";
    }
  }

  private static void initialise() throws ClassNotFoundException {
    Class.forName("jcuda.driver.JCudaDriver");
  }

  /**
   * JCuda loads any file of the right name that it finds in that folder. On Linux all users share
   * it, so the file could be another user's, or one that another process is still writing.
   */
  private static void initialiseInPrivate() throws ClassNotFoundException, IOException {
    File folder = Files.createTempDirectory("sublabel").toFile();
    String shared = System.setProperty(TEMPORARY_FOLDER, folder.getPath());
    try {
      initialise();
    } finally {
      System.setProperty(TEMPORARY_FOLDER, shared);
      // They are deleted in the reverse order.
      folder.deleteOnExit();
      File[] files = folder.listFiles();
      for (int i = 0; files != null && i < files.length; i++) {
        files[i].deleteOnExit();
      }
    }
  }

  /** JCuda's message is pages of stack traces, of which the last names the cause. */
  private static String cause(LinkageError error) {
    String cause = String.valueOf(error.getMessage());
    for (String line : cause.split("\\R", -1)) {
      if (line.startsWith("java.")) {
        cause = line.substring(line.indexOf(' ') + 1);
      }
    }
    return cause.replaceAll("\\s+", " ");
  }
}
