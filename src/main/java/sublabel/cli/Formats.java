package sublabel.cli;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import sublabel.command.ImageOutput;
import sublabel.command.Option;
import sublabel.internal.blocks.Destination;
import sublabel.io.FileNames;
import sublabel.io.FileShape;
import sublabel.io.ImageFiles;
import sublabel.io.ImageFormat;
import sublabel.io.ImageSink;
import sublabel.io.ImageSource;
import sublabel.io.OutputFiles;
import sublabel.io.zarr.ZarrReader;
import sublabel.io.zarr.ZarrResults;

/**
 * Chooses the source or the sink for a path. All that the command line knows of formats is here.
 */
final class Formats {
  private static final String THREADS = "threads";

  private final Request request;
  private final OutputFiles files;
  private final ZarrResults stores;

  /** Starts on the results of one run, whose drafts these files keep. */
  Formats(Request request, OutputFiles files, Launcher launcher) {
    this.request = request;
    this.files = files;
    String threads = request.options.getOrDefault(THREADS, Option.AUTO);
    stores =
        new ZarrResults(
            files,
            Run.inputFiles(request),
            launcher.cluster(request),
            threads.equals(Option.AUTO)
                ? Runtime.getRuntime().availableProcessors()
                : Integer.parseInt(threads));
  }

  /** Returns whether a path is a folder of images, rather than one image. */
  static boolean isFolder(Path path) {
    return Files.isDirectory(path) && !ZarrReader.isStore(path);
  }

  /** Returns whether a name is that of one image, and so no name for a folder of them. */
  static boolean namesImage(Path path) {
    return ImageFormat.find(path).isPresent() || ZarrReader.hasZarrName(path);
  }

  /** Returns the images of a folder; with {@code stacks}, its folders too. */
  static List<Path> list(Path folder, boolean stacks) {
    return ImageFiles.listWithFolders(folder, entry -> stacks || ZarrReader.hasZarrName(entry));
  }

  /** Returns the extension of a result that goes with an image. */
  static String extensionLike(Path image) {
    return ZarrReader.hasZarrName(image)
        ? FileNames.name(image).substring(FileNames.stem(image).length())
        : ImageFormat.extensionLike(image);
  }

  /** Returns the format of a result, if it is one for display that holds few kinds of image. */
  static Optional<ImageFormat> picture(Path result) {
    return ImageFormat.find(result).filter(ImageFormat::isPicture);
  }

  /** Opens one image; for a series, several files or a folder of slices too. */
  static ImageSource open(List<Path> paths, boolean series, Consumer<String> warnings) {
    Optional<Path> store = paths.stream().filter(ZarrReader::isStore).findFirst();
    if (!store.isPresent()) {
      return series
          ? ImageFiles.openStack(paths, warnings)
          : ImageFiles.open(paths.get(0), warnings);
    }
    if (paths.size() > 1) {
      throw FileNames.refusal(store.get(), "An OME-Zarr image is a whole stack; give it alone.");
    }
    return ZarrReader.open(store.get(), warnings);
  }

  /** Refuses a result that cannot be written, before any input is read. */
  void claim(ImageOutput output, Path result) {
    if (ZarrReader.hasZarrName(result)) {
      stores.claim(output, result);
    } else {
      files.claim(result);
      ImageFormat.of(result);
    }
  }

  /** Starts the draft of a claimed result, given the metadata of the main input. */
  ImageSink sink(ImageOutput output, Path result, FileShape shape, ImagePlus source) {
    return ZarrReader.hasZarrName(result)
        ? stores.sink(output, shape, source)
        : files.sink(result, shape);
  }

  /** Returns the destination of the run, which skips finished blocks if all results are Zarr. */
  Destination destination(Destination drafts, ImagePlus source) {
    Map<String, String> options = new LinkedHashMap<>(request.options);
    options.remove(THREADS);
    String settings =
        String.format(
            "%s %s %s %s %s",
            request.job,
            options,
            request.sources.keySet(),
            request.axes(),
            source.getCalibration());
    boolean resumable = request.outputs().values().stream().allMatch(ZarrReader::hasZarrName);
    return stores.start(resumable ? Optional.of(settings) : Optional.empty(), drafts);
  }

  /** Tells what a user should know of a run whose drafts are complete. */
  void tell(Consumer<String> notes, Consumer<String> warnings) {
    stores.tell(notes, warnings);
  }
}
