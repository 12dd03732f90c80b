package sublabel.imagej;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import sublabel.internal.blocks.Destination;
import sublabel.internal.blocks.ImageShape;
import sublabel.internal.blocks.Sink;
import sublabel.solver.Progress;

/** Begins a job's run, to hear whether it is refused, and ends it before it makes a result. */
final class DryRun implements Destination {
  /** A job checks shapes and options at once; only what it finds in the pixels takes longer. */
  private static final long NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(500);

  private DryRun() {}

  /** Throws the job's refusal, if it has one by then. */
  static void check(Snapshot input, Progress task) {
    try {
      input
          .job()
          .run(input.images(), input.options(), new Deadline(task, NANOSECONDS), new DryRun());
    } catch (CancellationException e) {
      task.checkCancelled();
    }
  }

  @Override
  public Optional<Sink> open(String name, ImageShape shape) {
    throw new CancellationException();
  }
}
