package sublabel.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sublabel.io.Failures;
import sublabel.io.FileNames;
import sublabel.model.InvalidInputException;
import sublabel.solver.Heap;

/** A value in a metadata file. One of the wrong kind is refused with its file and its key. */
final class JsonValue {
  /** A generous bound on the heap that one byte of JSON takes once it is parsed. */
  private static final int PARSED_BYTES = 40;

  private static final int QUOTED_CHARACTERS = 80;

  private final Path file;
  private final String key;
  private final JsonElement element;

  private JsonValue(Path file, String key, @Nullable JsonElement element) {
    this.file = file;
    this.key = key;
    this.element = element == null ? JsonNull.INSTANCE : element;
  }

  /** Reads the object in a file. A file that is not there gives an absent value. */
  static JsonValue read(Path file) {
    if (!Files.isRegularFile(file)) {
      return new JsonValue(file, "", null);
    }
    try {
      Heap.require(Files.size(file) * PARSED_BYTES, FileNames.text(file), "shorten it");
      // The parser is lenient, as it must be: Python writes NaN without quotes.
      JsonElement root = JsonParser.parseString(new String(Files.readAllBytes(file), UTF_8));
      return new JsonValue(file, "", root.getAsJsonObject());
    } catch (IOException e) {
      throw FileNames.refusal(file, "The file cannot be read (" + Failures.reason(e) + ").");
    } catch (JsonParseException | IllegalStateException e) {
      throw new InvalidInputException(
          FileNames.text(file) + ": The file is damaged: it holds no valid JSON object.", e);
    }
  }

  boolean isPresent() {
    return !element.isJsonNull();
  }

  boolean isObject() {
    return element.isJsonObject();
  }

  boolean isNumber() {
    return element.isJsonPrimitive() && element.getAsJsonPrimitive().isNumber();
  }

  /** Returns a member, which is absent if this is no object. */
  JsonValue get(String name) {
    return new JsonValue(
        file,
        key.isEmpty() ? name : key + "." + name,
        isObject() ? element.getAsJsonObject().get(name) : null);
  }

  Set<String> names() {
    return isObject() ? element.getAsJsonObject().keySet() : Collections.emptySet();
  }

  /** Returns the entries of a list; an absent list has none. */
  List<JsonValue> list() {
    List<JsonValue> entries = new ArrayList<>();
    if (element.isJsonArray()) {
      for (JsonElement entry : element.getAsJsonArray()) {
        entries.add(new JsonValue(file, key + "[" + entries.size() + "]", entry));
      }
    } else if (isPresent()) {
      throw mustBe("a list");
    }
    return entries;
  }

  /** Returns the entries of a list that has one for each axis. */
  List<JsonValue> list(int axes) {
    if (list().size() != axes) {
      throw mustBe("a list of " + axes + ", one for each axis");
    }
    return list();
  }

  JsonValue first() {
    if (list().isEmpty()) {
      throw mustBe("a list with an entry");
    }
    return list().get(0);
  }

  String text() {
    if (!element.isJsonPrimitive()) {
      throw mustBe("text");
    }
    return element.getAsString();
  }

  String text(String absent) {
    return element.isJsonPrimitive() ? text() : absent;
  }

  /** Returns one of some words; the first, if the value is absent. */
  String oneOf(String... words) {
    for (String word : words) {
      if (!isPresent() || word.equals(text())) {
        return word;
      }
    }
    throw mustBe("\"" + String.join("\" or \"", words) + "\"");
  }

  double number() {
    if (!isNumber() || !Double.isFinite(element.getAsDouble())) {
      throw mustBe("a number");
    }
    return element.getAsDouble();
  }

  int integer(int least, int most) {
    double value = number();
    if (value != Math.rint(value) || value < least || value > most) {
      throw mustBe("a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  /** Returns a positive length for each axis. */
  int[] lengths(int axes) {
    return list(axes).stream().mapToInt(length -> length.integer(1, Integer.MAX_VALUE)).toArray();
  }

  InvalidInputException mustBe(String what) {
    return refusal(key + " must be " + what + ", but is " + (isPresent() ? this : "missing") + ".");
  }

  InvalidInputException refusal(String cause) {
    return FileNames.refusal(file, cause);
  }

  /** Returns the JSON, cut short to fit a message. */
  @Override
  public String toString() {
    String json = element.toString();
    return json.length() > QUOTED_CHARACTERS ? json.substring(0, QUOTED_CHARACTERS) + "..." : json;
  }
}
