package sublabel.imagej;

import ij.IJ;
import java.awt.EventQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/**
 * What goes on while a dialog is open. On a thread of its own it checks the call against its
 * images, makes the preview, describes the image and warms the job up; it starts again whenever the
 * call or an image changes. Its methods are for the event thread.
 */
final class Background {
  /** A job hears of a cancellation far sooner, unless it waits for a slow disk. */
  private static final int PATIENCE_SECONDS = 2;

  private final ExecutorService worker = Executors.newSingleThreadExecutor(Background::daemon);
  private final PixelWatch pixels = new PixelWatch();
  private final Measurements measurements = new Measurements();
  private final Preview preview = new Preview();

  /** A task stops as soon as it is no longer this one. */
  private volatile @Nullable Task current;

  private volatile String findings = "";

  /** Makes sure that the work is on this call, as its images are at this moment. */
  void follow(Call call, boolean previews) {
    if (!call.mainImage().isPresent() || worker.isShutdown()) {
      pause();
      return;
    }
    Task task = new Task(new Snapshot(call, pixels), previews);
    if (current == null || !current.state.equals(task.state)) {
      if (!previews || (current != null && !task.input.showsSamePixels(current.input))) {
        preview.hide();
      }
      current = task;
      worker.execute(task);
    }
    Optional.ofNullable(current).map(Task::takeFault).ifPresent(IJ::handleException);
  }

  /** Stops the work, and takes the preview away. */
  void pause() {
    current = null;
    findings = "";
    preview.hide();
  }

  /**
   * Ends the work for good, and lets it give back its memory. This is for the command's thread.
   *
   * @param runs whether the call is run now, and so may take over the early run that is returned
   */
  Optional<EarlyRun> close(boolean runs) {
    Optional<EarlyRun> kept =
        Optional.ofNullable(current).filter(task -> runs).map(task -> task.early);
    kept.ifPresent(EarlyRun::detach);
    current = null;
    pixels.close();
    EventQueue.invokeLater(
        () -> {
          pause();
          worker.shutdown();
        });
    try {
      worker.awaitTermination(kept.isPresent() ? 0 : PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return kept;
  }

  /** Returns why the call cannot run, once that is known. */
  Optional<String> refusal() {
    return Optional.ofNullable(current).map(task -> task.refusal);
  }

  /** Returns how the preview is doing. */
  String status() {
    return Optional.ofNullable(current).map(task -> task.status).orElse("");
  }

  /** Returns the values that {@code auto} took in the finished preview, or an empty text. */
  String chosenValues() {
    return Optional.ofNullable(current).map(task -> task.chosen).orElse("");
  }

  /** Returns what the job has found in the image. */
  String findings() {
    return findings;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "Sublabel dialog");
    thread.setDaemon(true);
    return thread;
  }

  private final class Task implements Runnable, Progress {
    final Snapshot input;
    final List<Object> state;
    final @Nullable PreviewRun picture;
    volatile @Nullable String refusal;
    volatile String status = "";
    volatile String chosen = "";
    volatile @Nullable EarlyRun early;
    private volatile @Nullable RuntimeException fault;

    Task(Snapshot input, boolean previews) {
      this.input = input;
      picture = previews ? new PreviewRun(input) : null;
      state = new ArrayList<>(input.state());
      state.add(picture == null ? null : picture.state());
    }

    @Override
    public void run() {
      try {
        checkCancelled();
        if (isAccepted()) {
          work();
        }
      } catch (CancellationException e) {
        // A newer task has taken over.
      } catch (InvalidInputException | OutOfMemoryError e) {
        status = picture == null ? "" : "No preview: " + e.getMessage();
      } catch (RuntimeException e) {
        // An image that is closed or changed can cause this, and then a newer task takes over.
        fault = e;
      }
    }

    @Override
    public void update(double fraction) {}

    @Override
    public boolean isCancelled() {
      return !equals(current);
    }

    @Nullable RuntimeException takeFault() {
      RuntimeException taken = fault;
      fault = null;
      return taken;
    }

    private boolean isAccepted() {
      try {
        if (input.job().hasPreview()) {
          measurements.update(input, stage("measuring the image"));
          findings = measurements.findings();
        } else {
          DryRun.check(input, this);
        }
        return true;
      } catch (InvalidInputException e) {
        refusal = e.getMessage();
        findings = "";
        onEventThread(preview::hide);
        return false;
      }
    }

    private void work() {
      if (picture == null) {
        WarmUp.run(input, this, run -> early = run);
        return;
      }
      PreviewRun.Picture done = preview.compute(picture, measurements, stage("working"));
      onEventThread(
          () -> {
            preview.draw(input.image(), done.roi);
            chosen = done.summary;
            status = "Preview: done.";
          });
    }

    /** A stage of the preview goes by its name, and gets a percentage once it has one to show. */
    private Progress stage(String name) {
      if (picture == null) {
        return this;
      }
      status = "Preview: " + name + "...";
      return new Progress() {
        @Override
        public void update(double fraction) {
          int percent = (int) (100 * fraction);
          if (percent > 0) {
            status = "Preview: " + name + ", " + percent + "%...";
          }
        }

        @Override
        public boolean isCancelled() {
          return Task.this.isCancelled();
        }
      };
    }

    private void onEventThread(Runnable action) {
      EventQueue.invokeLater(
          () -> {
            if (!isCancelled()) {
              action.run();
            }
          });
    }
  }
}
