package sublabel.focus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import sublabel.image.Hyperstack;
import sublabel.internal.alignment.AlignedStack;
import sublabel.internal.runtime.Findings;
import sublabel.internal.zstack.ZStacks;
import sublabel.job.Report;

/** What the frames of a run tell its report. */
final class FocusFindings {
  private static final String WITH_DATA = "frames with data";
  private static final String BLANK = "blank frames";
  private static final String DISPLACEMENT = "displacement";
  private static final String EXPOSURE_RATIO = "exposureRatio";
  private static final String CORRUPT = "corrupt slices";

  /** Flicker stays under this ratio between slices. Past it, the user should check the cause. */
  private static final double LARGE_RATIO = 2;

  private FocusFindings() {}

  /** Returns the findings of one frame. */
  static Findings of(Sharpness sharpness, boolean blank) {
    AlignedStack stack = sharpness.stack;
    Findings findings =
        Findings.NONE
            .add(WITH_DATA, sharpness.hasData() ? 1 : 0)
            .add(BLANK, blank ? 1 : 0)
            .add(CORRUPT, stack.corrupt.cardinality())
            .raise(DISPLACEMENT, stack.displacement())
            .raise(EXPOSURE_RATIO, sharpness.gains.measured.ratio());
    for (int slice : stack.corrupt.stream().toArray()) {
      findings = findings.list(CORRUPT, (long) stack.reader.frame.frame() * stack.slices() + slice);
    }
    return findings;
  }

  /** Words the findings of all frames, and refuses a stack that had no data. */
  static void report(Findings findings, FocusPlan plan, Report.Builder report) {
    if (findings.sum(WITH_DATA) == 0) {
      throw ZStacks.noData();
    }
    if (findings.sum(BLANK) > 0) {
      report.warn("The stack is blank: no slice is sharper than another, so the height is flat.");
    }
    if (findings.sum(CORRUPT) > 0) {
      report.warn(corruptSlices(findings, plan.stack));
    }
    double ratio = findings.max(EXPOSURE_RATIO);
    if (ratio > LARGE_RATIO && plan.settings.exposure() == Exposure.AUTO) {
      report.warn(
          String.format(
              Locale.ROOT,
              "The slices differ %.1f-fold in brightness, which was taken for exposure and evened out; if it is signal, set exposure to false.",
              ratio));
    }
    ZStacks.warnOfUnknownZStep(plan.stack, report);
    report.detail(DISPLACEMENT, findings.max(DISPLACEMENT)).detail(EXPOSURE_RATIO, ratio);
  }

  private static String corruptSlices(Findings findings, Hyperstack stack) {
    List<String> names = new ArrayList<>();
    for (long index : findings.listed(CORRUPT)) {
      String frame = stack.frames() > 1 ? " of frame " + (index / stack.slices() + 1) : "";
      names.add("slice " + (index % stack.slices() + 1) + frame);
    }
    long more = (long) findings.sum(CORRUPT) - names.size();
    return "Passed over as corrupt, for not showing what the neighbouring slices do: "
        + String.join(", ", names)
        + (more > 0 ? " and " + more + " more." : ".");
  }
}
