package sublabel.imagej;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.ColorProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;

/**
 * Draws a calibration bar into the upper right corner of an image's overlay. ImageJ's own can be
 * had only through its dialog, on the active image.
 */
final class HeightBar {
  /** ImageJ's name for the parts of its bar, so that Analyze > Tools can replace this one. */
  static final String NAME = "|CB|";

  private static final int LABELS = 5;
  private static final int LEAST_FONT = 9;
  private static final int LINES_IN_IMAGE = 36;
  private static final int LINES_IN_BAR = 8;

  private HeightBar() {}

  static void add(ImagePlus image) {
    int line = Math.max(LEAST_FONT, Math.min(image.getWidth(), image.getHeight()) / LINES_IN_IMAGE);
    int length = LINES_IN_BAR * line;
    LUT lut = image.getProcessor().getLut();
    Font font = new Font(Font.SANS_SERIF, Font.PLAIN, line);
    List<Roi> parts = new ArrayList<>();
    int right = 0;
    for (int i = 0; i < LABELS; i++) {
      double part = i / (LABELS - 1.0);
      String text = Reports.rounded(lut.max + part * (lut.min - lut.max), 3);
      String unit = i == 0 ? " " + image.getCalibration().getValueUnit() : "";
      Roi label = new TextRoi(2 * line, line * 0.4 + part * length, text + unit, font);
      label.setStrokeColor(Color.BLACK);
      right = Math.max(right, label.getBounds().x + label.getBounds().width);
      parts.add(label);
    }
    Roi ground = new Roi(0, 0, right + line / 2, length + 2 * line);
    ground.setFillColor(Color.WHITE);
    parts.add(0, ground);
    parts.add(1, new ImageRoi(line / 2, line, ramp(lut, line, length)));

    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    int left = Math.max(0, image.getWidth() - right - line);
    for (Roi part : parts) {
      part.setLocation(part.getXBase() + left, part.getYBase() + line / 2.0);
      overlay.add(part, NAME);
    }
    overlay.setIsCalibrationBar(true);
    image.setOverlay(overlay);
  }

  private static ColorProcessor ramp(LUT lut, int width, int length) {
    ColorProcessor ramp = new ColorProcessor(width, length);
    for (int y = 0; y < length; y++) {
      int colour = lut.getRGB((lut.getMapSize() - 1) * (length - 1 - y) / (length - 1));
      for (int x = 0; x < width; x++) {
        ramp.set(x, y, colour);
      }
    }
    return ramp;
  }
}
