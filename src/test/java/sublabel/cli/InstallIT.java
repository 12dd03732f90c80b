package sublabel.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.ImageJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sublabel.command.Job;

/** The install zip, unpacked outside the checkout beside nothing but ImageJ's own jar. */
class InstallIT {
  private Workspace imageJ;

  @BeforeEach
  void unpack(@TempDir Path folder) throws IOException {
    imageJ = new Workspace(Files.createDirectory(folder.resolve("Image J")));
    Path zip = Path.of(System.getProperty("sublabel.installZip"));
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (!entry.isDirectory()) {
          Files.createDirectories(imageJ.path(entry.getName()).getParent());
          Files.copy(in, imageJ.path(entry.getName()));
        }
      }
    }
  }

  @Test
  void namesEachJarThatFijiHas() throws IOException {
    String note = Files.readString(imageJ.path("Sublabel-INSTALL.txt"));
    assertFalse(imageJ.names("jars").isEmpty());
    for (String jar : imageJ.names("jars")) {
      assertTrue(note.contains(jar.replaceFirst("-\\d.*", "")), jar);
    }
  }

  @Test
  void holdsThePageThatEachHelpNames() {
    for (Job job : Job.all()) {
      assertTrue(Files.exists(imageJ.path("plugins/Sublabel-manual/" + job.page())), job.page());
    }
  }

  @Test
  void thePluginHoldsNoClassOrServiceOfAnotherName() throws IOException {
    String name = Path.of(System.getProperty("sublabel.pluginJar")).getFileName().toString();
    assertEquals(List.of("sublabel-jcuda.jar"), List.copyOf(imageJ.names("plugins/jars")));
    try (ZipFile jar = new ZipFile(imageJ.path("plugins/" + name).toFile())) {
      List<String> entries = jar.stream().map(ZipEntry::getName).toList();
      assertTrue(entries.stream().anyMatch(entry -> entry.endsWith("/TIFFImageReader.class")));
      assertEquals(
          List.of(),
          entries.stream()
              .filter(entry -> entry.matches("(?!sublabel/).*\\.class|META-INF/services/.+"))
              .toList());
    }
  }

  @Test
  void runsAMacroToThePixelsOfTheCommandLine() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/xvfb-run")), "xvfb-run is not installed.");
    Path ij = Path.of(ImageJ.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Files.copy(ij, imageJ.path("ij.jar"));
    imageJ.add("in.tif", "8-bit.tif");
    Files.writeString(
        imageJ.path("try.ijm"),
        """
        open(getDirectory("imagej") + "in.tif");
        run("Sublabel Robust Denoise", "lambda=1 alpha=25 nu=0.025");
        saveAs("Tiff", getDirectory("imagej") + "macro.tif");
        """);
    String home = "-Duser.home=" + imageJ.folder();
    ProcessBuilder batch =
        new ProcessBuilder(
            "xvfb-run", "-a", Outcome.JAVA, home, "-jar", "ij.jar", "-batch", "./try.ijm");
    Outcome.of(batch.directory(imageJ.folder().toFile()), imageJ.folder()).assertDone();

    imageJ.run("robust ./in.tif -o ./cli.tif --lambda 1 --alpha 25 --nu 0.025").assertDone();
    assertArrayEquals(imageJ.values("cli.tif"), imageJ.values("macro.tif"));
    assertFalse(Arrays.equals(imageJ.values("in.tif"), imageJ.values("macro.tif")));
  }
}
