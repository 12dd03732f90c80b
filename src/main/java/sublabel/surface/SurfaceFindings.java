package sublabel.surface;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sublabel.image.Hyperstack;
import sublabel.internal.runtime.Findings;
import sublabel.internal.zstack.ZStacks;
import sublabel.job.Report;

/** What the frames of a run tell its report. */
final class SurfaceFindings {
  private static final String WITH_DATA = "frames with data";
  private static final String BLANK = "blank frames";
  private static final String UNCLEAR = "frames with no clear sheet";
  private static final String RIVALLED = "frames with a second sheet";
  private static final String OUTSIDE = "share outside the stack, channel ";

  private SurfaceFindings() {}

  /** Returns the findings of a frame's layers. */
  static Findings of(Layers layers) {
    boolean blank = layers.signal.isBlank();
    boolean clear = layers.profile.isClear();
    return Findings.NONE
        .add(WITH_DATA, layers.signal.hasData ? 1 : 0)
        .add(BLANK, blank ? 1 : 0)
        .add(UNCLEAR, blank || clear ? 0 : 1)
        .add(RIVALLED, clear && layers.profile.hasRival() ? 1 : 0);
  }

  /** Returns the findings of a channel's layer in one frame. */
  static Findings of(LayerProjection layer, int channel) {
    return Findings.NONE.add(OUTSIDE + channel, layer.shareOutside());
  }

  static boolean isBlank(Findings frame) {
    return frame.sum(BLANK) > 0;
  }

  /** Words the findings of all frames, and refuses a stack that had no data. */
  static void report(Findings findings, SurfacePlan plan, Report.Builder report) {
    if (findings.sum(WITH_DATA) == 0) {
      throw ZStacks.noData();
    }
    Hyperstack stack = plan.search.stack;
    String where = stack.channels() > 1 ? "Channel " + (plan.survey.channel + 1) : "The stack";
    Map<String, String> warnings = new LinkedHashMap<>();
    warnings.put(BLANK, " is blank%s: all slices are alike, so the height is flat.");
    warnings.put(UNCLEAR, " shows no clear sheet%s, so the height is a guess.");
    warnings.put(
        RIVALLED,
        " shows a second layer that could be the sheet%s; min and max choose between them.");
    warnings.forEach(
        (key, words) -> {
          long frames = (long) findings.sum(key);
          if (frames > 0) {
            String when =
                stack.frames() > 1 ? " in " + frames + " of " + stack.frames() + " frames" : "";
            report.warn(where + String.format(words, when));
          }
        });
    warnOfLayersOutside(findings, stack, report);
    if (plan.settings.usesZStep()) {
      ZStacks.warnOfUnknownZStep(stack, report);
    }
    report.detail("contrast", plan.survey.profile.contrast());
    if (plan.flattened != null) {
      report.detail("sheetSlice", plan.sheetSlice + 1);
    }
  }

  private static void warnOfLayersOutside(
      Findings findings, Hyperstack stack, Report.Builder report) {
    List<String> parts = new ArrayList<>();
    for (int channel = 0; channel < stack.channels(); channel++) {
      double percent = 100 * findings.sum(OUTSIDE + channel) / stack.frames();
      if (percent > 0) {
        parts.add(
            (percent < 1 ? "under 1" : String.valueOf(Math.round(percent)))
                + "% of the pixels"
                + (stack.channels() > 1 ? " in channel " + (channel + 1) : ""));
      }
    }
    if (!parts.isEmpty()) {
      report.warn(
          "The layer reaches outside the stack at "
              + String.join(", ", parts)
              + ". These take the part that is inside, or else the nearest slice; offset and thickness set the layer.");
    }
  }
}
