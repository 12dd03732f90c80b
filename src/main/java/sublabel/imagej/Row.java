package sublabel.imagej;

import java.awt.Component;
import java.awt.Label;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A line of a dialog, whose value is text. */
final class Row {
  private final List<Component> parts;
  private final Supplier<String> reader;
  private final Consumer<String> writer;

  /** Takes the parts of the line. If it has a unit, that is the last. */
  Row(List<Component> parts, Supplier<String> reader, Consumer<String> writer) {
    this.parts = parts;
    this.reader = reader;
    this.writer = writer;
  }

  String get() {
    return reader.get();
  }

  void set(String text) {
    writer.accept(text);
  }

  boolean isOn() {
    return Boolean.parseBoolean(get());
  }

  boolean isVisible() {
    return parts.get(0).isVisible();
  }

  void setVisible(boolean visible) {
    if (visible != isVisible()) {
      parts.forEach(part -> part.setVisible(visible));
    }
  }

  void setUnit(String text) {
    Component last = parts.get(parts.size() - 1);
    if (last instanceof Label && !((Label) last).getText().equals(text)) {
      ((Label) last).setText(text);
      last.invalidate();
    }
  }
}
