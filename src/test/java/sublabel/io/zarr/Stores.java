package sublabel.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import sublabel.internal.blocks.Source;
import sublabel.internal.blocks.Walk;
import sublabel.io.FileShape;
import sublabel.io.ImageFiles;
import sublabel.io.ImageSource;

/** The stores that {@code make-stores.py} wrote with the zarr and ome-zarr packages. */
public final class Stores {
  private Stores() {}

  /** Unpacks one store into a folder, as NAME.zarr. */
  public static Path unpack(String name, Path folder) throws IOException {
    Path store = folder.resolve(name + ".zarr");
    try (ZipInputStream zip = new ZipInputStream(Stores.class.getResourceAsStream("stores.zip"))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        if (entry.getName().startsWith(name + "/")) {
          Path file = store.resolve(entry.getName().substring(name.length() + 1));
          Files.createDirectories(file.getParent());
          Files.write(file, zip.readAllBytes());
        }
      }
    }
    return store;
  }

  /** Returns the pixel that every store has. */
  static int pixel(int x, int y, int channel, int slice, int frame) {
    return (x + 3 * y + 17 * slice + 41 * channel + 59 * frame) % 101;
  }

  /** Returns all values of a store or a file, plane by plane in ImageJ's order. */
  public static float[] values(Path path) {
    try (ImageSource image = open(path)) {
      FileShape shape = image.shape();
      Source pixels = image.hyperstack();
      int size = shape.width * shape.height;
      Walk planes = Walk.planes(pixels);
      float[] values = new float[size * planes.count()];
      for (int plane = 0; plane < planes.count(); plane++) {
        System.arraycopy(planes.block(plane).read(pixels), 0, values, plane * size, size);
      }
      return values;
    }
  }

  /** Opens a store or a file. */
  public static ImageSource open(Path path) {
    return ZarrReader.isStore(path)
        ? ZarrReader.open(path, warning -> {})
        : ImageFiles.open(path, warning -> {});
  }

  /** Gives the pixels of a store that a test writes. */
  public interface Pixels {
    int at(int x, int y, int slice, int frame);
  }

  /**
   * Writes OME-Zarr 0.4 with axes TZYX and a raw 16-bit chunk for each plane, by no code of ours.
   */
  public static Path write(Path store, int width, int height, int slices, int frames, Pixels pixels)
      throws IOException {
    Path array = Files.createDirectories(store.resolve("0"));
    Files.writeString(store.resolve(".zgroup"), "{\"zarr_format\": 2}");
    Files.writeString(
        store.resolve(".zattrs"),
        """
        {"multiscales": [{"version": "0.4",
          "axes": [{"name": "t"}, {"name": "z", "unit": "micrometer"},
                   {"name": "y", "unit": "micrometer"}, {"name": "x", "unit": "micrometer"}],
          "datasets": [{"path": "0",
            "coordinateTransformations": [{"type": "scale", "scale": [1, 2, 0.5, 0.5]}]}]}]}
        """);
    Files.writeString(
        array.resolve(".zarray"),
        """
        {"zarr_format": 2, "shape": [%d, %d, %d, %d], "chunks": [1, 1, %3$d, %4$d], "dtype": ">u2",
         "compressor": null, "filters": null, "fill_value": 0, "order": "C"}
        """
            .formatted(frames, slices, height, width));
    for (int plane = 0; plane < slices * frames; plane++) {
      ByteBuffer chunk = ByteBuffer.allocate(2 * width * height);
      for (int i = 0; i < width * height; i++) {
        chunk.putChar((char) pixels.at(i % width, i / width, plane % slices, plane / slices));
      }
      Files.write(array.resolve(plane / slices + "." + plane % slices + ".0.0"), chunk.array());
    }
    return store;
  }

  /** Writes noisy squares whose texture is sharpest in one slice, which differs between them. */
  public static Path scene(Path store, int width, int height, int slices, int frames)
      throws IOException {
    Random random = new Random(1);
    return write(
        store,
        width,
        height,
        slices,
        frames,
        (x, y, z, t) -> {
          int square = (x / 40 + y / 40 + t) % 3;
          double texture = ((x + y) % 2 * 300.0) / (1 + Math.abs(z - square));
          return (int)
              (1000 + 500 * square + (slices > 1 ? texture : 0) + 40 * random.nextGaussian());
        });
  }

  /** Returns the content of each file in a folder, by its path there. */
  public static Map<String, ByteBuffer> content(Path folder) throws IOException {
    Map<String, ByteBuffer> content = new TreeMap<>();
    for (Path file : files(folder)) {
      content.put(folder.relativize(file).toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
    }
    return content;
  }

  /** Returns the files in a folder and its subfolders. */
  public static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Replaces the first match in a text file, which must have one. */
  public static void edit(Path file, String pattern, String replacement) throws IOException {
    String text = Files.readString(file);
    String edited = text.replaceFirst("(?s)" + pattern, replacement);
    if (edited.equals(text)) {
      throw new AssertionError(pattern + " is not in " + text);
    }
    Files.writeString(file, edited);
  }
}
