package sublabel.imagej;

import ij.gui.GenericDialog;
import ij.util.Tools;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Vector;

/**
 * A column of a dialog's fields. The dialog makes each, so that it listens to it, and the column
 * lays it out. The dialog's own readers are not used: they go by position, and would write to the
 * macro recorder under keys made from the labels.
 */
final class Form {
  private static final int COLUMNS = 8;
  private static final int PATH_COLUMNS = 20;
  private static final double SLIDER_STEP = 0.05;

  /** The cells of a row: label, field and unit. */
  private static final int CELLS = 3;

  private static final int GAP = 3;
  private static final int SECTION_GAP = 10;
  private static final int CHECKBOX_INDENT = 12;

  private final GenericDialog dialog;
  private final Panel panel = new Panel(new GridBagLayout());
  private int rows;

  Form(GenericDialog dialog) {
    this.dialog = dialog;
  }

  Panel panel() {
    return panel;
  }

  /** Adds a field for text, with room for a unit. */
  Row text(String label) {
    List<Component> parts = labelled(() -> dialog.addStringField(label, "", COLUMNS), 1);
    Label unit = new Label();
    panel.add(unit, cell(rows - 1, CELLS - 1, 1));
    parts.add(unit);
    return textRow(parts, last(dialog.getStringFields(), TextField.class));
  }

  /** Adds a slider with a field for text. The dialog ties the two together only once it shows. */
  Row slider(String label, double least, double greatest) {
    List<Component> parts =
        labelled(() -> dialog.addSlider(label, least, greatest, least, SLIDER_STEP), CELLS - 1);
    TextField field = last(dialog.getNumericFields(), TextField.class);
    Scrollbar slider = last(dialog.getSliders(), Scrollbar.class);
    return new Row(
        parts,
        field::getText,
        text -> {
          field.setText(text);
          slider.setValue(
              (int) Math.round(Tools.parseDouble(text.replace(',', '.'), least) / SLIDER_STEP));
        });
  }

  Row folder(String label) {
    return textRow(
        labelled(() -> dialog.addDirectoryField(label, "", PATH_COLUMNS), CELLS - 1),
        last(dialog.getStringFields(), TextField.class));
  }

  /** Adds a choice that shows a word for each of its values. */
  Row choice(String label, List<String> values, List<String> words) {
    List<Component> parts =
        labelled(
            () -> dialog.addChoice(label, words.toArray(new String[0]), words.get(0)), CELLS - 1);
    Choice choice = last(dialog.getChoices(), Choice.class);
    return new Row(
        parts,
        () -> values.get(choice.getSelectedIndex()),
        value -> choice.select(Math.max(0, values.indexOf(value))));
  }

  Row checkbox(String label) {
    dialog.addCheckbox(label, false);
    Checkbox checkbox = last(dialog.getCheckboxes(), Checkbox.class);
    GridBagConstraints cell = cell(rows++, 0, CELLS);
    cell.insets = new Insets(0, CHECKBOX_INDENT, 0, 0);
    panel.add(checkbox, cell);
    return new Row(
        Collections.singletonList(checkbox),
        () -> String.valueOf(checkbox.getState()),
        text -> checkbox.setState(Boolean.parseBoolean(text)));
  }

  /** Adds a component that takes a whole row. */
  <C extends Component> C wide(C component) {
    GridBagConstraints cell = cell(rows++, 0, CELLS);
    cell.fill = GridBagConstraints.HORIZONTAL;
    panel.add(component, cell);
    return component;
  }

  void gap() {
    GridBagConstraints cell = cell(rows++, 0, CELLS);
    cell.insets = new Insets(0, 0, SECTION_GAP, 0);
    panel.add(new Panel(new GridBagLayout()), cell);
  }

  /** Lets the dialog add a label and a field, and moves both into a new row. */
  private List<Component> labelled(Runnable addition, int fieldWidth) {
    int start = dialog.getComponentCount();
    addition.run();
    List<Component> parts =
        new ArrayList<>(Arrays.asList(dialog.getComponents()).subList(start, start + 2));
    GridBagConstraints label = cell(rows, 0, 1);
    label.anchor = GridBagConstraints.EAST;
    panel.add(parts.get(0), label);
    panel.add(parts.get(1), cell(rows++, 1, fieldWidth));
    return parts;
  }

  private static GridBagConstraints cell(int row, int column, int width) {
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridx = column;
    cell.gridy = row;
    cell.gridwidth = width;
    cell.weightx = column == CELLS - 1 || column + width == CELLS ? 1 : 0;
    cell.anchor = GridBagConstraints.WEST;
    cell.insets = new Insets(0, 0, GAP, GAP);
    return cell;
  }

  private static Row textRow(List<Component> parts, TextField field) {
    return new Row(parts, field::getText, field::setText);
  }

  @SuppressWarnings("JdkObsolete") // ImageJ's own type.
  private static <T> T last(Vector<?> components, Class<T> type) {
    return type.cast(components.lastElement());
  }
}
