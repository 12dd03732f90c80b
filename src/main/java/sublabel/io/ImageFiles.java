package sublabel.io;

import static java.util.stream.Collectors.toList;

import ij.ImagePlus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sublabel.model.InvalidInputException;

/**
 * Reads TIFF, NIfTI, PNG, JPEG, BMP and GIF files, which it tells apart by their content. Each
 * method throws {@link InvalidInputException} with the file's name and the cause.
 */
public final class ImageFiles {
  private static final String STACKS = "stk|nii|nii\\.gz";

  private ImageFiles() {}

  /**
   * Reads one file into memory. Pixels that ImageJ has no type for become 32-bit floats.
   *
   * @param warnings hears of what the file holds and the image does not
   */
  public static ImagePlus read(Path file, Consumer<String> warnings) {
    return load(decode(file, warnings), file);
  }

  /** Reads one stack, or joins several files or those of one folder as the slices of a stack. */
  public static ImagePlus readStack(List<Path> sources, Consumer<String> warnings) {
    return load(decodeStack(sources, warnings), sources.get(0));
  }

  /** Opens one file as a virtual stack, unless it is a picture that is decoded whole. */
  public static ImagePlus openVirtual(Path file, Consumer<String> warnings) {
    return Stacks.withWholePlanes(decode(file, warnings));
  }

  /** Opens one file. Its pixels are read as needed, unless they are few and have to be decoded. */
  public static ImageSource open(Path file, Consumer<String> warnings) {
    return ImageSource.of(Stacks.loadIfWorthwhile(decode(file, warnings)));
  }

  /** Opens what {@link #readStack} reads. */
  public static ImageSource openStack(List<Path> sources, Consumer<String> warnings) {
    return ImageSource.of(Stacks.loadIfWorthwhile(decodeStack(sources, warnings)));
  }

  private static ImagePlus decodeStack(List<Path> sources, Consumer<String> warnings) {
    Path first = sources.get(0);
    List<Path> files =
        sources.size() == 1 && Files.isDirectory(first)
            ? slices(first)
            : ordered(sources, warnings);
    return files.size() == 1
        ? decode(files.get(0), warnings)
        : StackJoin.open(FileNames.name(first), files, warnings);
  }

  static ImagePlus decode(Path path, Consumer<String> warnings) {
    InputFile file = new InputFile(path);
    Consumer<String> named = warning -> warnings.accept(FileNames.text(path) + ": " + warning);
    ImagePlus image =
        file.read(
            bytes -> {
              if (bytes.size() == 0) {
                throw new InvalidInputException("The file is empty.");
              }
              if (TiffChain.isTiff(bytes)) {
                return TiffReader.open(file, bytes, named);
              }
              return NiftiReader.isNifti(bytes)
                  ? NiftiReader.open(file, bytes, named)
                  : PictureReader.read(bytes, named);
            });
    image.setTitle(file.name());
    return image;
  }

  /** Returns the images of a folder in natural order, 2 before 10; there must be one at least. */
  public static List<Path> list(Path folder) {
    return list(folder, ImageFiles::isImage);
  }

  /** Returns the images in a folder, and those of its folders that may each be an image too. */
  public static List<Path> listWithFolders(Path folder, Predicate<Path> wanted) {
    return list(
        folder, entry -> isImage(entry) || (Files.isDirectory(entry) && wanted.test(entry)));
  }

  /** Files stay in the order given, unless that is a wildcard's, which shuffles numbered slices. */
  private static List<Path> ordered(List<Path> files, Consumer<String> warnings) {
    List<Path> natural = new ArrayList<>(files);
    natural.sort(Comparator.comparing(FileNames::text, NaturalOrder::compare));
    if (natural.equals(files)
        || !NaturalOrder.isShellOrder(files.stream().map(FileNames::text).collect(toList()))) {
      return files;
    }
    warnings.accept("The files were sorted as text; they are taken in natural order, 2 before 10.");
    return natural;
  }

  private static List<Path> list(Path folder, Predicate<Path> wanted) {
    List<Path> entries;
    try (Stream<Path> all = Files.list(folder)) {
      entries =
          all.filter(entry -> !FileNames.name(entry).startsWith("."))
              .filter(wanted)
              .sorted(Comparator.comparing(FileNames::name, NaturalOrder::compare))
              .collect(toList());
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInputException(
          FileNames.text(folder) + ": The folder cannot be read (" + Failures.reason(e) + ").", e);
    }
    if (entries.isEmpty()) {
      throw FileNames.refusal(
          folder, "The folder holds no TIFF, NIfTI, PNG, JPEG, BMP or GIF file.");
    }
    return entries;
  }

  /** A stack beside single slices was most likely made of them, and is not one more slice. */
  private static List<Path> slices(Path folder) {
    List<Path> all = list(folder);
    List<Path> single = new ArrayList<>(all);
    single.removeIf(file -> FileNames.extension(file).matches(STACKS));
    return single.isEmpty() ? all : single;
  }

  private static boolean isImage(Path entry) {
    return FileNames.extension(entry).matches("tiff?|btf|tf8|png|jpe?g|bmp|gif|" + STACKS)
        && !Files.isDirectory(entry);
  }

  private static ImagePlus load(ImagePlus image, Path file) {
    try {
      return Stacks.load(image);
    } catch (InvalidInputException e) {
      throw InputFile.refusal(file, e);
    }
  }
}
