package sublabel.io.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import sublabel.io.FileNames;

/** The metadata of one resolution of one image, found from the folder that a user named. */
final class ImageGroup {
  /** The folder of the array. */
  final Path array;

  /** The group's OME attributes. These three are absent for a plain Zarr array. */
  final JsonValue attributes;

  final JsonValue multiscale;
  final JsonValue dataset;

  private ImageGroup(Path array, JsonValue attributes, JsonValue multiscale, JsonValue dataset) {
    this.array = array;
    this.attributes = attributes;
    this.multiscale = multiscale;
    this.dataset = dataset;
  }

  /** Takes the full resolution of a group, or the array that the folder itself is. */
  static ImageGroup find(Path folder, Consumer<String> warnings) {
    if (isArray(folder)) {
      return ofArray(folder);
    }
    JsonValue attributes = attributes(folder);
    if (attributes.get("multiscales").isPresent()) {
      JsonValue multiscale = attributes.get("multiscales").first();
      JsonValue dataset = multiscale.get("datasets").first();
      if (attributes.get("multiscales").list().size() > 1) {
        warnings.accept("Only the first of its multiscale images is read.");
      }
      return new ImageGroup(inside(folder, dataset.get("path")), attributes, multiscale, dataset);
    }
    // A plate from bioformats2raw has the attribute of that layout too.
    if (attributes.get("plate").isPresent()) {
      Path well = inside(folder, attributes.get("plate").get("wells").first().get("path"));
      throw FileNames.refusal(folder, "This is a plate; " + giveImage(well));
    }
    if (attributes.get("well").isPresent()) {
      throw FileNames.refusal(folder, "This is a well of a plate; " + giveImage(folder));
    }
    if (attributes.get("bioformats2raw.layout").isPresent()) {
      return firstSeries(folder, warnings);
    }
    throw FileNames.refusal(
        folder,
        Files.isDirectory(folder)
            ? "This is no OME-Zarr image: it has no \"multiscales\" in .zattrs or zarr.json."
            : Files.exists(folder)
                ? "This is a file, not a Zarr folder."
                : "There is no such folder.");
  }

  private static ImageGroup firstSeries(Path folder, Consumer<String> warnings) {
    List<JsonValue> series = attributes(folder.resolve("OME")).get("series").list();
    Path first = series.isEmpty() ? folder.resolve("0") : inside(folder, series.get(0));
    Path second = series.size() < 2 ? folder.resolve("1") : inside(folder, series.get(1));
    if (!attributes(first).get("multiscales").isPresent()) {
      throw FileNames.refusal(
          folder, "Its first image, " + FileNames.text(first) + ", is missing.");
    }
    if (Files.isDirectory(second)) {
      warnings.accept(
          "Only the first of its images is read; the next is " + FileNames.text(second) + ".");
    }
    return find(first, warnings);
  }

  /** An array that is one resolution of the group above it has its axes and scale there. */
  private static ImageGroup ofArray(Path folder) {
    Path parent = folder.toAbsolutePath().normalize().getParent();
    JsonValue attributes = attributes(parent == null ? folder : parent);
    for (JsonValue multiscale : attributes.get("multiscales").list()) {
      for (JsonValue dataset : multiscale.get("datasets").list()) {
        if (dataset.get("path").text("").equals(FileNames.name(folder))) {
          return new ImageGroup(folder, attributes, multiscale, dataset);
        }
      }
    }
    JsonValue absent = attributes.get("");
    return new ImageGroup(folder, absent, absent, absent);
  }

  private static String giveImage(Path well) {
    List<JsonValue> images = attributes(well).get("well").get("images").list();
    Path image = images.isEmpty() ? well.resolve("0") : inside(well, images.get(0).get("path"));
    return "give one image in it, such as " + FileNames.text(image) + ".";
  }

  private static boolean isArray(Path folder) {
    return Files.exists(folder.resolve(".zarray"))
        || JsonValue.read(folder.resolve("zarr.json")).get("node_type").text("").equals("array");
  }

  private static JsonValue attributes(Path group) {
    JsonValue node = JsonValue.read(group.resolve("zarr.json"));
    JsonValue all =
        node.isPresent() ? node.get("attributes") : JsonValue.read(group.resolve(".zattrs"));
    return all.get("ome").isObject() ? all.get("ome") : all;
  }

  /** Follows a path of the metadata, which may leave its group neither by name nor by a link. */
  private static Path inside(Path group, JsonValue path) {
    try {
      Path target = group.resolve(path.text());
      if (path.text().matches("(?s)([/\\\\]|[A-Za-z]:).*|(.*[/\\\\])?\\.\\.([/\\\\].*)?")
          || (Files.exists(target) && !target.toRealPath().startsWith(group.toRealPath()))) {
        throw path.refusal("The path " + path + " leads outside the store.");
      }
      return target;
    } catch (InvalidPathException | IOException e) {
      throw path.mustBe("the path of a folder");
    }
  }
}
