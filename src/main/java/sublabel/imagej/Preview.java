package sublabel.imagej;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Overlay;
import ij.gui.Roi;
import org.jspecify.annotations.Nullable;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** Draws a job's result over the image in its window. The image itself is not touched. */
final class Preview {
  /** The last result, which a change of the contrast only draws again. */
  private @Nullable Result result;

  private @Nullable Object solved;
  private @Nullable ImageCanvas canvas;
  private @Nullable Overlay covered;

  /** Makes a picture, on the one thread that does so. */
  PreviewRun.Picture compute(PreviewRun run, Measurements whole, Progress progress) {
    if (result == null || !run.problem().equals(solved)) {
      result = run.solve(whole, progress);
      solved = run.problem();
    }
    return run.render(result);
  }

  /** The canvas's own overlay, unlike the image's, is neither saved nor duplicated with it. */
  void draw(ImagePlus image, Roi picture) {
    if (canvas == null || !canvas.equals(image.getCanvas())) {
      hide();
      canvas = image.getCanvas();
      covered = canvas == null ? null : canvas.getShowAllList();
    }
    if (canvas != null) {
      Overlay overlay = new Overlay(picture);
      overlay.selectable(false);
      canvas.setShowAllList(overlay);
      canvas.repaint();
    }
  }

  void hide() {
    if (canvas != null) {
      canvas.setShowAllList(covered);
      canvas.repaint();
      canvas = null;
    }
  }
}
