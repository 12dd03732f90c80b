package sublabel.denoise;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import sublabel.internal.dialog.PreviewSurvey;
import sublabel.internal.options.PerChannel;
import sublabel.internal.outliers.OutlierFinder;
import sublabel.internal.outliers.OutlierSurvey;
import sublabel.internal.smoothing.NoiseModel;
import sublabel.internal.smoothing.Patch;
import sublabel.internal.smoothing.SmoothingPlan;
import sublabel.internal.smoothing.SmoothingSurvey;
import sublabel.job.Report;
import sublabel.solver.Progress;
import sublabel.solver.SolverSettings;

/** What {@code denoise} learns from samples of each channel. It does not depend on the strength. */
final class RestorationSurvey implements PreviewSurvey {
  private static final long serialVersionUID = 1;

  /** For each channel; empty if outliers are left alone. */
  final OutlierFinder[] finders;

  /** For each channel, or for each of the {@link OpponentColours}. */
  final SmoothingPlan[] smoothing;

  /** For each channel, the share of the samples' pixels that were outliers. */
  private final double[] outlierShares;

  private final int colours;

  RestorationSurvey(RestorationPlan plan, Progress progress) {
    int channels = plan.input.channels();
    colours = plan.colours;
    finders = new OutlierFinder[plan.settings.hot() ? channels : 0];
    smoothing = new SmoothingPlan[channels];
    outlierShares = new double[channels];
    for (int first = 0; first < channels; first += colours) {
      List<Patch[]> samples = RestorationSamples.read(plan, first, progress);
      for (int c = 0; plan.settings.hot() && c < colours; c++) {
        removeOutliers(first + c, column(samples, c), plan.solver, progress);
      }
      List<Patch[]> measured = new ArrayList<>();
      List<Patch[]> smoothed = new ArrayList<>();
      for (Patch[] sample : samples) {
        measured.add(OpponentColours.of(sample));
        smoothed.add(OpponentColours.ofFilled(sample));
      }
      for (int c = 0; c < colours; c++) {
        NoiseKind kind = plan.settings.noise();
        NoiseModel noise =
            kind == NoiseKind.WHITE
                ? NoiseModel.measureWhite(column(measured, c))
                : NoiseModel.measure(column(measured, c), kind == NoiseKind.CORRELATED);
        smoothing[first + c] =
            SmoothingSurvey.plan(
                column(smoothed, c), noise, plan.couplings, plan.workers, progress);
      }
    }
  }

  @Override
  public String findings() {
    List<String> sentences = new ArrayList<>();
    for (int c = 0; c < smoothing.length; c += colours) {
      String name = smoothing.length > colours ? "Channel " + (c / colours + 1) + ": " : "";
      sentences.add(name + describe(smoothing[c].noise()) + describeOutliers(c) + ".");
    }
    return String.join(" ", sentences);
  }

  void report(Report.Builder report) {
    report
        .detail("noise", each(noise -> noise.level().sigma()))
        .detail("varianceSlope", each(noise -> noise.level().slope()))
        .detail("varianceIntercept", each(noise -> noise.level().intercept()))
        .detail("correlation", each(RestorationSurvey::correlation));
    if (finders.length > 0) {
      report.detail(
          "outlierKind",
          Arrays.stream(finders).map(OutlierFinder::kind).distinct().collect(joining(", ")));
    }
    report.detail("findings", findings());
    if (Arrays.stream(smoothing).allMatch(plan -> plan.noise().level().sigma() == 0)) {
      report.warn(
          "Nothing was smoothed: the image has no noise, or is too small to measure it on.");
    }
  }

  private PerChannel each(ToDoubleFunction<NoiseModel> figure) {
    return PerChannel.of(smoothing.length, c -> figure.applyAsDouble(smoothing[c].noise()));
  }

  private static double correlation(NoiseModel noise) {
    return Math.max(noise.spectrum().correlation(0), noise.spectrum().correlation(1));
  }

  private static String describe(NoiseModel noise) {
    if (noise.level().sigma() == 0) {
      return "No noise was found";
    }
    return String.format(
        Locale.ROOT,
        "Noise of %.3g%s, %s",
        noise.level().sigma(),
        noise.level().slope() > 0 ? " that grows with brightness" : "",
        noise.spectrum().isWhite()
            ? "independent from pixel to pixel"
            : String.format(
                Locale.ROOT, "correlated between neighbours (%.2f)", correlation(noise)));
  }

  private String describeOutliers(int channel) {
    return outlierShares[channel] == 0
        ? ""
        : String.format(
            Locale.ROOT, "; %.2g%% %s", 100 * outlierShares[channel], finders[channel].kind());
  }

  private void removeOutliers(
      int channel, List<Patch> samples, SolverSettings solver, Progress progress) {
    OutlierFinder finder = OutlierSurvey.finder(samples);
    finders[channel] = finder;
    for (Patch sample : samples) {
      progress.checkCancelled();
      int missing = sample.missing();
      sample.changePlanes(plane -> finder.remove(plane, sample.grid().width(), solver, progress));
      outlierShares[channel] +=
          (double) (sample.missing() - missing) / sample.values().length / samples.size();
    }
  }

  private static List<Patch> column(List<Patch[]> samples, int index) {
    List<Patch> column = new ArrayList<>();
    samples.forEach(sample -> column.add(sample[index]));
    return column;
  }
}
