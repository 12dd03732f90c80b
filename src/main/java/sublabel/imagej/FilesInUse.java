package sublabel.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.io.FileInfo;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sublabel.io.FileNames;

/** Finds the files that a result must not replace. */
final class FilesInUse {
  private final Set<Path> files = new LinkedHashSet<>();

  private FilesInUse() {}

  /** Returns the files of a call's inputs, and those that any open virtual stack reads from. */
  static Set<Path> of(Call call) {
    FilesInUse found = new FilesInUse();
    call.job().inputs().forEach(input -> call.image(input).ifPresent(found::add));
    OpenImages.all().stream()
        .filter(image -> image.hasImageStack() && image.getImageStack().isVirtual())
        .forEach(found::add);
    if (!call.folder().isEmpty()) {
      found.files.add(FileNames.path(call.folder()));
    }
    return found.files;
  }

  private void add(ImagePlus image) {
    FileInfo origin = image.getOriginalFileInfo();
    if (origin != null) {
      add(origin.directory, origin.fileName);
    }
    ImageStack stack = image.getImageStack();
    if (stack.getClass() == VirtualStack.class) {
      VirtualStack series = (VirtualStack) stack;
      for (int n = 1; series.getDirectory() != null && n <= series.getSize(); n++) {
        add(series.getDirectory(), series.getFileName(n));
      }
    }
  }

  private void add(@Nullable String folder, @Nullable String name) {
    if (folder != null && name != null && new File(folder, name).isFile()) {
      files.add(new File(folder, name).toPath());
    }
  }
}
