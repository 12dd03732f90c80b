package sublabel.imagej;

import ij.IJ;
import ij.plugin.frame.Recorder;
import java.util.concurrent.CancellationException;
import sublabel.model.InvalidInputException;

/** Ends a command that failed or was cancelled in the way that suits its caller. */
final class Host {
  private Host() {}

  /** Runs a command. A refusal gives one message; it and a cancellation stop a calling macro. */
  static void guard(String title, Runnable command) {
    Caller caller = new Caller();
    try {
      command.run();
    } catch (InvalidInputException e) {
      fail(caller, title, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      fail(
          caller,
          title,
          "Out of memory: select a part of the image, or raise Edit > Options > Memory & Threads.");
    } catch (CancellationException e) {
      Recorder.disableCommandRecording();
      IJ.showStatus(title + ": cancelled");
      caller.stop();
    }
  }

  private static void fail(Caller caller, String title, String message) {
    Recorder.disableCommandRecording();
    IJ.showStatus("");
    caller.fail(title, message);
  }
}
