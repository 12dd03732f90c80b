package sublabel.io.zarr;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Small values that a draft keeps for a later run, and for other processes of this one. */
final class Records {
  /** Others may write a shared folder, so only Sublabel's classes and plain values are read. */
  private static final Pattern READABLE =
      Pattern.compile("\\[+[ZBCSIJFD]|(\\[+L)?(sublabel\\..+|java\\.(lang|util)\\.[\\w$]+;?)");

  private final DraftFolder folder;

  Records(DraftFolder folder) {
    this.folder = folder;
  }

  /** Returns a value, unless it is absent or damaged. */
  <T> Optional<T> read(String name, Class<T> type) {
    byte[] bytes = folder.read(name);
    if (bytes == null) {
      return Optional.empty();
    }
    try (ObjectInputStream in = new PlainValues(bytes)) {
      return Optional.of(type.cast(in.readObject()));
    } catch (IOException | ClassNotFoundException | ClassCastException damaged) {
      return Optional.empty();
    }
  }

  /** Writes a value, and returns it. */
  <T extends Serializable> T write(String name, T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException notSerializable) {
      throw new UncheckedIOException(notSerializable);
    }
    folder.write(name, bytes.toByteArray());
    return value;
  }

  /** Returns the value that is kept, or else makes and keeps it. */
  <T extends Serializable> T keep(String name, Class<T> type, Supplier<T> maker) {
    return read(name, type).orElseGet(() -> write(name, maker.get()));
  }

  private static final class PlainValues extends ObjectInputStream {
    PlainValues(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      if (!READABLE.matcher(type.getName()).matches()) {
        throw new InvalidClassException(type.getName());
      }
      return Class.forName(type.getName(), false, Records.class.getClassLoader());
    }
  }
}
