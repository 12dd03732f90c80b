package sublabel.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.NonBlockingGenericDialog;
import java.awt.Button;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A dialog that keeps out of the way of the active image, whose preview it would cover. */
final class DialogWindow extends NonBlockingGenericDialog {
  private static final long serialVersionUID = 1;
  private static final String HELP = "Help";
  private static final int COLUMN_GAP = 12;

  private @Nullable Button defaults;
  private @Nullable Dimension fitted;

  DialogWindow(String title) {
    super(title);
  }

  /** Adds columns side by side, with their tops in line. */
  void addColumns(Panel... columns) {
    Panel body = new Panel(new GridBagLayout());
    GridBagConstraints cell = new GridBagConstraints();
    cell.anchor = GridBagConstraints.NORTHWEST;
    for (Panel column : columns) {
      body.add(column, cell);
      cell.insets = new Insets(0, COLUMN_GAP, 0, 0);
    }
    addPanel(body, GridBagConstraints.WEST, new Insets(0, 0, 0, 0));
  }

  /** Adds a button that joins OK and Cancel, and leaves the dialog open. */
  void addDefaultsButton(Runnable action) {
    Button button = new Button("Defaults");
    button.addActionListener(event -> action.run());
    button.addKeyListener(this);
    defaults = button;
  }

  /** ImageJ calls this once it has made the row of buttons. */
  @Override
  protected void setup() {
    if (defaults != null) {
      getButtons()[0].getParent().add(defaults, 0);
      pack();
    }
  }

  /**
   * Goes to the right of the image, or to its left if it does not fit and the left has more room.
   */
  void placeBesideImage() {
    imageBounds()
        .ifPresent(
            image -> {
              pack();
              setLocation(image.x, image.y);
              Rectangle screen = screen();
              int right = image.x + image.width;
              boolean roomier = image.x - screen.x > screen.x + screen.width - right;
              boolean fitsRight = screen.x + screen.width - right >= getWidth();
              moveTo(roomier && !fitsRight ? image.x - getWidth() : right, image.y);
            });
  }

  /** Takes the size of its visible parts, and keeps the edge that faces the image in place. */
  void refit() {
    if (getPreferredSize().equals(fitted)) {
      validate();
      return;
    }
    Rectangle before = getBounds();
    boolean leftOfImage = imageBounds().filter(image -> before.x < image.x).isPresent();
    pack();
    fitted = getPreferredSize();
    moveTo(leftOfImage ? before.x + before.width - getWidth() : before.x, before.y);
  }

  /** The help belongs to ImageJ's main window, so some desktops open it behind all the others. */
  @Override
  public synchronized void actionPerformed(ActionEvent event) {
    super.actionPerformed(event);
    Window help = WindowManager.getWindow(getTitle() + " " + HELP);
    if (help != null && HELP.equals(event.getActionCommand())) {
      help.toFront();
    }
  }

  /** Moves as near to a point as the screen allows. */
  private void moveTo(int x, int y) {
    Rectangle screen = screen();
    setLocation(
        Math.max(screen.x, Math.min(x, screen.x + screen.width - getWidth())),
        Math.max(screen.y, Math.min(y, screen.y + screen.height - getHeight())));
  }

  private Rectangle screen() {
    return GUI.getMaxWindowBounds(getLocation());
  }

  private static Optional<Rectangle> imageBounds() {
    return Optional.ofNullable(WindowManager.getCurrentImage())
        .map(ImagePlus::getWindow)
        .map(Window::getBounds);
  }
}
