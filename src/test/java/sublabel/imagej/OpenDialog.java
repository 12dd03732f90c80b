package sublabel.imagej;

import static java.util.stream.Collectors.joining;
import static sublabel.imagej.Desktop.await;

import ij.Executer;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.MultiLineLabel;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.awt.event.ActionEvent;
import java.awt.event.AdjustmentEvent;
import java.awt.event.ItemEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A command's dialog on the screen, whose fields are found by the start of their labels. */
final class OpenDialog {
  final GenericDialog window;
  private final Thread command;

  /** Waits for the dialog that a thread opens. */
  OpenDialog(Thread command) throws Exception {
    this.command = command;
    await("a dialog opens", () -> Desktop.showing(GenericDialog.class) != null);
    window = Desktop.showing(GenericDialog.class);
    await("it is ready", () -> command.getState() == Thread.State.WAITING);
  }

  /** Clicks an entry of the menu. */
  static OpenDialog of(String entry) throws Exception {
    Thread thread = new Thread(new Executer(entry), entry);
    thread.start();
    return new OpenDialog(thread);
  }

  boolean shows(String label) {
    return parts(window).anyMatch(part -> part.isShowing() && label(part).startsWith(label));
  }

  /** Returns the sentences that the dialog shows. */
  String says() {
    return parts(window)
        .filter(MultiLineLabel.class::isInstance)
        .map(Component::getName)
        .collect(joining(" "));
  }

  boolean canRun() {
    return window.getButtons()[0].isEnabled();
  }

  String value(String label) {
    Component field = field(label);
    if (field instanceof Checkbox box) {
      return String.valueOf(box.getState());
    }
    return field instanceof Choice choice
        ? choice.getSelectedItem()
        : ((TextField) field).getText();
  }

  OpenDialog tick(String label) throws Exception {
    return set(label, "true");
  }

  OpenDialog set(String label, String value) throws Exception {
    Component field = field(label);
    EventQueue.invokeAndWait(
        () -> {
          if (field instanceof TextField text) {
            text.setText(value);
          } else if (field instanceof Choice choice) {
            choice.select(value);
            window.itemStateChanged(new ItemEvent(choice, 0, value, ItemEvent.SELECTED));
          } else if (field instanceof Checkbox box) {
            box.setState(Boolean.parseBoolean(value));
            window.itemStateChanged(new ItemEvent(box, 0, label, ItemEvent.SELECTED));
          }
        });
    return this;
  }

  Scrollbar slider() {
    return (Scrollbar) window.getSliders().get(0);
  }

  /** Drags the slider to one of its steps. */
  OpenDialog slide(int step) throws Exception {
    EventQueue.invokeAndWait(
        () -> {
          slider().setValue(step);
          window.adjustmentValueChanged(
              new AdjustmentEvent(slider(), 0, AdjustmentEvent.TRACK, step));
        });
    return this;
  }

  OpenDialog press(String label) throws Exception {
    Component button = find(label);
    EventQueue.invokeAndWait(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
    return this;
  }

  /** Presses OK, and returns the image that then has a title. */
  ImagePlus ok(String title) throws Exception {
    await("OK is enabled", this::canRun);
    press("OK");
    awaitEnd();
    return Objects.requireNonNull(WindowManager.getImage(title), title);
  }

  void cancel() throws Exception {
    press("Cancel");
    awaitEnd();
  }

  void awaitEnd() throws InterruptedException {
    command.join(Desktop.PATIENCE_MILLISECONDS);
    if (command.isAlive()) {
      throw new IllegalStateException("The command does not end.");
    }
  }

  private Component field(String label) {
    Component part = find(label);
    if (!(part instanceof Label)) {
      return part;
    }
    List<Component> row = Arrays.asList(part.getParent().getComponents());
    return parts(row.get(row.indexOf(part) + 1))
        .filter(each -> each instanceof TextField || each instanceof Choice)
        .findFirst()
        .orElseThrow();
  }

  private Component find(String label) {
    return parts(window)
        .filter(part -> label(part).startsWith(label))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("No field " + label));
  }

  private static String label(Component part) {
    if (part instanceof Label text) {
      return text.getText();
    }
    if (part instanceof Button button) {
      return button.getLabel().trim();
    }
    return part instanceof Checkbox box ? box.getLabel() : "";
  }

  private static Stream<Component> parts(Component whole) {
    return whole instanceof Container container
        ? Arrays.stream(container.getComponents()).flatMap(OpenDialog::parts)
        : Stream.of(whole);
  }
}
