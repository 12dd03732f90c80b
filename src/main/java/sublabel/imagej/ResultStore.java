package sublabel.imagej;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.SaveDialog;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import sublabel.command.ImageOutput;
import sublabel.command.Job;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Axis;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Sink;
import sublabel.internal.imageplus.ResultImage;
import sublabel.internal.runtime.MemoryNeed;
import sublabel.io.FileNames;
import sublabel.io.FileShape;
import sublabel.io.ImageFiles;
import sublabel.io.ImageSink;
import sublabel.io.OutputFiles;
import sublabel.io.PixelType;
import sublabel.io.ResultFiles;
import sublabel.job.Result;

/**
 * Where the results of a run are kept. One goes to a file, and opens as a virtual stack, if a macro
 * names the file, or if it does not fit the heap and a person chooses one.
 */
final class ResultStore implements Destination, AutoCloseable {
  /** A person is asked before a result leaves less than a fifth of the free heap to the job. */
  private static final double WITH_ROOM = 1.25;

  private final Call call;
  private final Job job;
  private final ImagePlus source;
  private final boolean asks;
  private final Map<ImageOutput, Optional<Path>> places = new LinkedHashMap<>();
  private final OutputFiles files;
  private final ResultFiles drafts;

  /** The results of a selection, before they are put into the full size. It is never committed. */
  private final OutputFiles scratch;

  /** Takes the image that is the job's main input. */
  ResultStore(Call call, ImagePlus source) {
    this.call = call;
    this.source = source;
    job = call.job();
    asks = Caller.shouldAsk() && !call.isOn(HostSwitch.INPLACE);
    files = new OutputFiles(FilesInUse.of(call));
    scratch = new OutputFiles(FilesInUse.of(call));
    drafts = new ResultFiles(job, call.options(), source, this::draft);
  }

  /** Refuses a macro's file before the work, if it cannot be written. */
  void claimGivenFile() {
    if (!call.file().isEmpty()) {
      place(job.outputs().get(0), 0);
    }
  }

  @Override
  public Optional<Sink> open(String name, ImageShape shape) {
    place(output(name), shape.bytes());
    return drafts.open(name, shape);
  }

  /** Returns the destination of a run on a selection, whose results are made again in full size. */
  Destination forSelection() {
    return new Destination() {
      @Override
      public Optional<Sink> open(String name, ImageShape part) {
        double share =
            (double) part.length(Axis.X)
                * part.length(Axis.Y)
                / source.getWidth()
                / source.getHeight();
        return place(output(name), part.bytes() + (long) (part.bytes() / share))
            .map(
                file -> {
                  scratch.claim(file);
                  return scratch.sink(file, FileShape.of(part, PixelType.holding(part.type())));
                });
      }
    };
  }

  /** Puts the files in their places, and returns all images in the order of the job's outputs. */
  Map<ImageOutput, ImagePlus> finish(Result result, Consumer<String> warn) {
    drafts.finish(result);
    files.commit();
    Map<ImageOutput, ImagePlus> images = new LinkedHashMap<>();
    for (ImageOutput output : job.outputs()) {
      Optional<Hyperstack> made = output.in(result);
      if (made.isPresent()) {
        images.put(
            output,
            file(output)
                .map(file -> openVirtual(file, warn))
                .orElseGet(() -> ResultImage.of(made.get(), output, source, result.report())));
      }
    }
    return images;
  }

  /** Returns the file of an output, once it has one. */
  Optional<Path> file(ImageOutput output) {
    return places.getOrDefault(output, Optional.empty());
  }

  @Override
  public void close() {
    scratch.close();
    files.close();
  }

  private Optional<ImageSink> draft(ImageOutput output, FileShape shape) {
    return place(output, 0).map(file -> files.sink(file, shape));
  }

  /** Decides once where an output of so many bytes goes. */
  private Optional<Path> place(ImageOutput output, long bytes) {
    if (!places.containsKey(output)) {
      Optional<Path> file = choose(output, bytes);
      file.ifPresent(files::claim);
      places.put(output, file);
    }
    return file(output);
  }

  private Optional<Path> choose(ImageOutput output, long bytes) {
    if (!call.file().isEmpty()) {
      return Optional.of(named(FileNames.path(call.file()), output));
    }
    if (asks && !need((long) (WITH_ROOM * bytes)).fits()) {
      return Optional.of(ask(output));
    }
    need(bytes).require();
    return Optional.empty();
  }

  private MemoryNeed need(long bytes) {
    String remedy =
        call.isOn(HostSwitch.INPLACE)
            ? "make a new image, which can go to a file"
            : "write it to a file with " + MacroCalls.SAVE + "=[result.tif]";
    return MemoryNeed.of("The result", remedy).plus(1, bytes);
  }

  private Path ask(ImageOutput output) {
    String name = source.getShortTitle() + "-" + output.name();
    SaveDialog dialog =
        new SaveDialog("Save the result, which is too large for memory", name + ".tif", ".tif");
    if (dialog.getFileName() == null) {
      throw new CancellationException();
    }
    return FileNames.path(dialog.getDirectory() + dialog.getFileName());
  }

  /** With no format in its origin, File > Save does not write over the file that it reads. */
  private static ImagePlus openVirtual(Path file, Consumer<String> warn) {
    ImagePlus image = ImageFiles.openVirtual(file, warn);
    FileInfo origin = new FileInfo();
    origin.directory = file.toAbsolutePath().getParent() + File.separator;
    origin.fileName = FileNames.name(file);
    image.setFileInfo(origin);
    return image;
  }

  /** A further result goes beside the main one, with its name before the extension. */
  private static Path named(Path main, ImageOutput output) {
    String stem = FileNames.stem(main);
    String extension = FileNames.name(main).substring(stem.length());
    return output.isMain()
        ? main
        : main.resolveSibling(FileNames.path(stem + "-" + output.name() + extension));
  }

  private ImageOutput output(String name) {
    return job.outputs().stream()
        .filter(each -> name.equals(each.isMain() ? MAIN : each.name()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name));
  }
}
