package sublabel.imagej;

import ij.gui.MultiLineLabel;
import java.awt.Dimension;
import java.awt.FontMetrics;

/** Text in a dialog that breaks into lines at a fixed width, and grows but never shrinks. */
final class TextBlock extends MultiLineLabel {
  private static final long serialVersionUID = 1;

  /** The width in digits, whatever the font. */
  private static final int DIGITS = 48;

  private static final int MARGIN = 16;

  private String text;
  private int height;

  TextBlock(String text) {
    super(" ");
    this.text = text;
  }

  String text() {
    return text;
  }

  void tell(String news) {
    if (!news.equals(text)) {
      text = news;
      wrap();
    }
  }

  /** Accessibility tools and robots read the text here, as the lines are only painted. */
  @Override
  public String getName() {
    return text;
  }

  @Override
  public void addNotify() {
    super.addNotify();
    wrap();
  }

  @Override
  public Dimension getPreferredSize() {
    return new Dimension(getFont() == null ? 0 : room() + MARGIN, height);
  }

  @Override
  public Dimension getMinimumSize() {
    return getPreferredSize();
  }

  private void wrap() {
    if (!isDisplayable()) {
      return;
    }
    FontMetrics font = getFontMetrics(getFont());
    setText(Lines.wrap(text, line -> font.stringWidth(line) <= room()));
    int needed = text.isEmpty() ? 0 : super.getPreferredSize().height;
    if (needed > height) {
      height = needed;
      invalidate();
    }
  }

  private int room() {
    return DIGITS * getFontMetrics(getFont()).charWidth('0');
  }
}
