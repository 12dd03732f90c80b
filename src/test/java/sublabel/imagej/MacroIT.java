package sublabel.imagej;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sublabel.command.Job;

/** Macros in a real ImageJ, with the built plugin jar. */
class MacroIT {
  private static final String STEP = "newImage('step', '8-bit ramp', 32, 24, 1);";

  @TempDir static Path folder;
  private static Installation imagej;

  @BeforeAll
  static void installAndRunTheCommandLine() throws Exception {
    imagej = new Installation(folder);
    for (Job job : Job.all()) {
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  job.name(),
                  "--" + choice(job).toLowerCase(Locale.ROOT),
                  "-o",
                  "cli-" + job.name() + ".tif"));
      for (String name : job.samples()) {
        ImagePlus sample = IJ.openImage("test-images/" + name);
        sample.setStack(sample.getStack().crop(0, 0, 0, 96, 48, sample.getStackSize()));
        IJ.saveAsTiff(sample, imagej.file(name + ".tif").toString());
        arguments.add(name + ".tif");
      }
      imagej.commandLine(arguments.toArray(String[]::new));
    }
  }

  @Test
  void withNoDisplayEveryJobWritesThePixelsOfTheCommandLine() throws Exception {
    assertSameAsCommandLine("headless-", imagej.headless(everyJob("headless-")));
  }

  @Test
  void underXvfbEveryJobWritesThePixelsOfTheCommandLine() throws Exception {
    assertSameAsCommandLine("batch-", imagej.batch(everyJob("batch-")));
  }

  @Test
  void badInputGivesOneLineAndStopsTheMacro() throws Exception {
    Files.createDirectories(imagej.file("empty"));
    String[][] cases = {
      {"run('Sublabel ROF Denoise');", "No image is open."},
      {STEP + "run('Sublabel ROF Denoise', 'lambda=-1');", "lambda must.*-1.*"},
      {STEP + "run('Sublabel ROF Denoise', 'lambda=abc');", "lambda must.*abc.*"},
      {STEP + "run('Sublabel ROF Denoise', 'lambda');", "lambda needs a value.*"},
      {STEP + "run('Sublabel ROF Denoise', 'lamda=1');", ".*no option \"lamda\".*"},
      {STEP + "run('Sublabel ROF Denoise', 'lambda=NaN');", "lambda must.*NaN.*"},
      {STEP + "run('Sublabel ROF Denoise', 'lambda=1;2');", "lambda has 2 values.*"},
      {
        "newImage('a', '8-bit', 2000, 2000, 20); run('Sublabel ROF Denoise', 'lambda=1 output=float');",
        ".*needs \\d+ MB.*save=.*"
      },
      {STEP + "run('Sublabel Depth from Focus');", ".*slice.*"},
      {STEP + "run('Sublabel Robust Denoise', 'labels=1');", "labels must.*"},
      {STEP + "run('Sublabel Robust Denoise', 'min=5 max=2');", "min must.*"},
      {STEP + "run('Sublabel Robust Denoise', 'tv=round');", "tv must.*round.*"},
      {
        "newImage('a', '32-bit', 8, 8, 1); run('Set...', 'value=NaN'); run('Sublabel Robust Denoise');",
        ".*(NaN|finite).*"
      },
      {
        STEP + "makeRectangle(50, 50, 5, 5); run('Sublabel ROF Denoise');",
        "The selection lies outside.*"
      },
      {STEP + "run('Sublabel Stereo');", "2 images are needed.*"},
      {STEP + STEP + STEP + "run('Sublabel Stereo');", ".*left=.title. right=.title.*"},
      {STEP + "run('Sublabel Unwrap Phase', 'mask=[no such]');", "mask is \"no such\".*"},
      {"run('Sublabel Depth from Focus', 'folder=[' + getArgument() + 'empty]');", ".*holds no.*"},
      {"run('Sublabel Open Sample', 'job=x');", "job must be one of.*"},
    };
    String output =
        imagej.headless(
            Arrays.stream(cases)
                .map(c -> "close('*');" + c[0] + "print('went on');")
                .toArray(String[]::new));
    assertLinesMatch(Arrays.stream(cases).map(c -> "Sublabel [\\w ]+: " + c[1]), output.lines());
  }

  @Test
  void aBatchRunDoesNotWaitOnAnErrorDialog() throws Exception {
    String output =
        imagej.batch(STEP + "run('Sublabel ROF Denoise', 'lambda=-1'); print('went on');");
    assertLinesMatch(Stream.of("Sublabel ROF Denoise: lambda must.*"), output.lines());
  }

  @Test
  void imagesAreFoundAsPeopleNameThem() throws Exception {
    String output =
        imagej.batch(
            """
            function pair(first, second) {
              close('*');
              newImage(first, '8-bit ramp', 32, 8, 1);
              newImage(second, '8-bit ramp', 32, 8, 1);
            }
            function left(options) {
              run('Sublabel Stereo', 'min=0 max=4 ' + options);
              print('left: ' + replace(getTitle(), '-disparity.*', ''));
            }
            pair('older', 'newer'); left(''); left('');
            pair('scene right', 'scene_LEFT'); left('');
            pair('a', 'b [1] c'); left('left=[b [1] c]');
            pair('a', 'b'); left('left=' + getImageID());
            pair('a', 'b c'); title = 'b c'; run('Sublabel Stereo', 'min=0 max=4 left=&title right=a');
            print('left: ' + getTitle());
            """);
    assertEquals(
        List.of("older", "older", "scene_LEFT", "b [1] c", "b", "b c-disparity"),
        output
            .lines()
            .filter(line -> line.startsWith("left: "))
            .map(line -> line.substring(6))
            .toList(),
        output);
  }

  @Test
  void theDevicesAreListed() throws Exception {
    String output = imagej.batch("run('Sublabel Devices');");
    assertTrue(output.contains("CPU"), output);
  }

  @Test
  void aHyperstackComesBackWithItsMetadataAtTheSamePlane() throws Exception {
    String output =
        imagej.batch(
            """
            function describe() {
              Stack.getDimensions(width, height, channels, slices, frames);
              Stack.getPosition(channel, slice, frame);
              getVoxelSize(x, y, z, unit);
              getMinAndMax(min, max);
              getLut(reds, greens, blues);
              print(channels, slices, frames, channel, slice, frame, x, z, unit, min, max,
                  greens[255], getMetadata('Label'));
            }
            newImage('cells', '16-bit composite-mode ramp', 20, 16, 2, 4, 3);
            setVoxelSize(0.1, 0.1, 0.5, 'mm');
            Stack.setPosition(2, 3, 2);
            run('Magenta');
            setMinAndMax(100, 30000);
            setMetadata('Label', 'mine');
            run('Sublabel ROF Denoise', 'dims=3 lambda=0.1;0.2');
            describe();
            print(getTitle(), Property.get('sublabel.lambda'));
            """);
    assertEquals(
        List.of("2 4 3 2 3 2 0.1 0.5 mm 100 30000 0 mine", "cells-denoised 0.1;0.2"),
        output.lines().toList());
  }

  @Test
  void aFolderAndAVirtualStackGiveWhatTheStackGives() throws Exception {
    ImageStack slices =
        IJ.openImage(imagej.file(Job.named("focus").samples().get(0) + ".tif").toString())
            .getStack();
    Path series = Files.createDirectories(imagej.file("my slices"));
    for (int n = 1; n <= slices.getSize(); n++) {
      IJ.saveAsTiff(
          new ImagePlus("", slices.getProcessor(n)), series.resolve("z" + n + ".tif").toString());
    }
    String output =
        imagej.batch(
            """
            open(getArgument() + '%1$s.tif');
            run('Sublabel Depth from Focus', 'spacing=1;1;2');
            saveAs('Tiff', getArgument() + 'of-stack.tif');
            run('TIFF Virtual Stack...', 'open=[' + getArgument() + '%1$s.tif]');
            if (!is('Virtual Stack')) exit('not virtual');
            run('Sublabel Depth from Focus', 'spacing=1;1;2');
            saveAs('Tiff', getArgument() + 'of-virtual.tif');
            run('Sublabel Depth from Focus', 'spacing=1;1;2 folder=[' + getArgument() + 'my slices]');
            saveAs('Tiff', getArgument() + 'of-folder.tif');
            """
                .formatted(Job.named("focus").samples().get(0)));
    assertArrayEquals(planes("of-stack.tif", output), planes("of-virtual.tif", output));
    assertArrayEquals(planes("of-stack.tif", output), planes("of-folder.tif", output));
  }

  private static String everyJob(String prefix) {
    StringBuilder macro = new StringBuilder();
    for (Job job : Job.all()) {
      job.samples()
          .forEach(name -> macro.append("open(getArgument() + '%s.tif');\n".formatted(name)));
      macro.append("run('%s', '%s');\n".formatted(job.title(), choice(job)));
      macro.append(
          "saveAs('Tiff', getArgument() + '%s.tif'); close('*');\n".formatted(prefix + job.name()));
    }
    return macro.toString();
  }

  private static String choice(Job job) {
    return job.name().equals("denoise") ? "noise=White" : "tv=Anisotropic";
  }

  private static void assertSameAsCommandLine(String prefix, String output) {
    assertAll(
        Job.all().stream()
            .map(
                job ->
                    () ->
                        assertArrayEquals(
                            planes("cli-" + job.name() + ".tif", ""),
                            planes(prefix + job.name() + ".tif", output),
                            job.name())));
  }

  private static Object[] planes(String name, String output) {
    assertTrue(Files.exists(imagej.file(name)), name + " is missing: " + output);
    ImageStack stack = IJ.openImage(imagej.file(name).toString()).getStack();
    return Arrays.copyOf(stack.getImageArray(), stack.getSize());
  }
}
