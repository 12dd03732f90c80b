package sublabel.internal.solver.cuda;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import jcuda.JCudaVersion;
import org.junit.jupiter.api.Test;

/** Checks that the built jars hold what a GPU needs, and nothing of the stand-in. */
class PackagingIT {
  private static final String PTX = "sublabel/internal/solver/cuda/kernels.ptx";

  @Test
  void thePluginHoldsThePtxAndNoNativeCode() throws IOException {
    assertEquals(List.of(PTX), nativeCode("sublabel.pluginJar"));
  }

  @Test
  void theCommandLineAlsoHoldsJCudaForBothSystems() throws IOException {
    List<String> files = nativeCode("sublabel.cliJar");
    String driver = "JCudaDriver-" + JCudaVersion.get();
    assertTrue(
        files.containsAll(
            List.of(
                PTX,
                "lib/lib" + driver + "-linux-x86_64.so",
                "lib/" + driver + "-windows-x86_64.dll")),
        files::toString);
    // The other native code is that of OME-Zarr's two codecs; the stand-in driver is in no jar.
    assertTrue(
        files.stream()
            .allMatch(name -> name.equals(PTX) || name.matches(".*(JCuda|bloscjni|zstd-jni).*")),
        files::toString);
  }

  private static List<String> nativeCode(String jarProperty) throws IOException {
    try (ZipFile jar = new ZipFile(System.getProperty(jarProperty))) {
      return jar.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.matches(".*\\.(ptx|dll|so(\\.1)?|cpp)"))
          .toList();
    }
  }
}
