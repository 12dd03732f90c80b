package sublabel.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sublabel.internal.blocks.Destination;
import sublabel.io.FileShape;
import sublabel.io.ImageFiles;
import sublabel.io.ImageFormat;
import sublabel.io.ImageSink;
import sublabel.io.ImageSource;
import sublabel.io.OutputFiles;

/**
 * Chooses the source or the sink for a path. All that the command line knows of formats is here.
 */
final class Formats {
  private final OutputFiles files;

  /** Starts on the results of one run, whose drafts these files keep. */
  Formats(OutputFiles files) {
    this.files = files;
  }

  /** Returns whether a path is a folder of images, rather than one image. */
  static boolean isFolder(Path path) {
    return Files.isDirectory(path);
  }

  /** Returns whether a name is that of one image, and so no name for a folder of them. */
  static boolean namesImage(Path path) {
    return ImageFormat.find(path).isPresent();
  }

  /** Returns the images of a folder; with {@code stacks}, its folders too. */
  static List<Path> list(Path folder, boolean stacks) {
    return stacks ? ImageFiles.listStacks(folder) : ImageFiles.list(folder);
  }

  /** Returns the extension of a result that goes with an image. */
  static String extensionLike(Path image) {
    return ImageFormat.extensionLike(image);
  }

  /** Returns the format of a result, if it is one for display that holds few kinds of image. */
  static Optional<ImageFormat> picture(Path result) {
    return ImageFormat.find(result).filter(ImageFormat::isPicture);
  }

  /** Opens one image; for a series, several files or a folder of slices too. */
  static ImageSource open(List<Path> paths, boolean series, Consumer<String> warnings) {
    return series ? ImageFiles.openStack(paths, warnings) : ImageFiles.open(paths.get(0), warnings);
  }

  /** Refuses a result that cannot be written, before any input is read. */
  void claim(Path result) {
    files.claim(result);
    ImageFormat.of(result);
  }

  /** Starts the draft of a claimed result. */
  ImageSink sink(Path result, FileShape shape) {
    return files.sink(result, shape);
  }

  /** Returns the destination of the run. A format that can resume skips finished blocks here. */
  Destination destination(Destination drafts) {
    return drafts;
  }
}
