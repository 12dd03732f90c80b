package sublabel.command;

import java.lang.reflect.Field;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.app.StatusService;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import sublabel.command.Declare.Setting;
import sublabel.command.Option.Kind;
import sublabel.image.Hyperstack;
import sublabel.internal.dialog.Show;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.Report;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/**
 * The SciJava command of a job, with the options that all jobs share. Its outputs are {@code
 * result} and {@code report}. Input that is refused cancels the command, with the cause as reason.
 *
 * <p>Every option is a {@code String}, because it may be {@code auto} and because SciJava would
 * turn a mistyped number into 0 in silence. Callers may still pass numbers and booleans.
 *
 * @param <S> the job's settings
 */
public abstract class JobCommand<S> implements Command, Cancelable {
  private static final int PROGRESS_STEPS = 1000;

  @Parameter(
      label = "Voxel spacing",
      description = "Distance between voxels as x;y;z, in place of the image's calibration.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBERS, unit = "x;y;z")
  String spacing = Option.AUTO;

  @Parameter(
      label = "Value that means no data",
      description =
          "Pixels of this value are left out, and come back as no data. Auto takes the file's GDAL_NODATA tag and the extreme floats; none takes every number for data.",
      required = false,
      persist = false)
  @Setting(
      value = Kind.NUMBER,
      words = {"nan", "none"})
  String nodata = Option.AUTO;

  @Parameter(
      label = "Run on",
      description =
          "Where the iterations run. Auto takes an NVIDIA GPU if one works and the job fits.",
      choices = {"auto", "cpu", "cuda"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  @Show(words = {"Automatic", "CPU", "NVIDIA GPU"})
  String backend = Option.AUTO;

  @Parameter(
      label = "Threads",
      description =
          "Number of CPU threads; auto is ImageJ's setting, or all cores. The result does not depend on it.",
      required = false,
      persist = false)
  @Setting(Kind.INTEGER)
  String threads = Option.AUTO;

  @Parameter(
      label = "Axes",
      description =
          "A letter of XYCZT for each axis; auto takes a dataset's own, and else XY, XYZ, XYZT or XYCZT.",
      required = false,
      persist = false)
  String axes = Option.AUTO;

  @Parameter(required = false)
  @Nullable StatusService status;

  @Parameter(type = ItemIO.OUTPUT, label = "Result")
  @Nullable Img<?> result;

  @Parameter(type = ItemIO.OUTPUT, label = "Report")
  @Nullable Report report;

  private volatile @Nullable String cancelReason;

  JobCommand() {}

  /** Turns the options into the job's settings, and so refuses bad values before any work. */
  abstract S settings(Options options);

  /** Calls the job's library entry. */
  abstract Result compute(Images images, S settings, Progress progress);

  /** Returns what a run would report as its options, if the job can tell that without solving. */
  Map<String, Object> automaticValues(Images images, Options options, Progress progress) {
    return Collections.emptyMap();
  }

  /** Returns the solver's kernels that a run with the default options takes, if it takes any. */
  Optional<SolverKernels> kernels() {
    return Optional.empty();
  }

  final Result execute(Images images, Options options, Progress progress) {
    return compute(images, settings(options), progress);
  }

  @Override
  public final void run() {
    Job job = new Job(getClass());
    try {
      HostImages images = new HostImages(job, givenImages(job), axes);
      publish(job.run(images.stacks(), givenOptions(job), new StatusProgress()), images);
    } catch (InvalidInputException | CancellationException e) {
      if (!isCanceled()) {
        cancel(e.getMessage());
      }
    } finally {
      if (status != null) {
        status.clearStatus();
      }
    }
  }

  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public final void cancel(@Nullable String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  @Override
  public final @Nullable String getCancelReason() {
    return cancelReason;
  }

  private Map<String, RandomAccessibleInterval<?>> givenImages(Job job) {
    Map<String, RandomAccessibleInterval<?>> images = new LinkedHashMap<>();
    for (ImageInput input : job.inputs()) {
      Object image = Fields.get(input.field(), this);
      if (image != null) {
        images.put(input.key(), (RandomAccessibleInterval<?>) image);
      }
    }
    return images;
  }

  private Map<String, String> givenOptions(Job job) {
    Map<String, String> given = new LinkedHashMap<>();
    for (Option option : job.options()) {
      Object text = Fields.get(option.field(), this);
      if (text != null) {
        given.put(option.key(), text.toString());
      }
    }
    return given;
  }

  private void publish(Result outcome, HostImages images) {
    result = images.main(outcome);
    report = outcome.report();
    for (Field field : Fields.annotated(getClass(), Declare.Extra.class)) {
      String name = field.getAnnotation(Declare.Extra.class).name();
      Hyperstack extra = outcome.extras().get(name);
      Fields.set(field, this, extra == null ? null : images.result(extra, name));
    }
  }

  private final class StatusProgress implements Progress {
    @Override
    public void update(double fraction) {
      if (status != null) {
        status.showProgress((int) (fraction * PROGRESS_STEPS), PROGRESS_STEPS);
      }
    }

    @Override
    public boolean isCancelled() {
      return isCanceled();
    }
  }
}
