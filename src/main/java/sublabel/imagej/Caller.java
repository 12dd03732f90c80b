package sublabel.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who started a command: a click in the menu, a macro or a script. ImageJ's own state tells only
 * that some macro runs, which may be another one than the caller, or none of the caller's concern.
 */
final class Caller {
  private final boolean program;
  private final @Nullable Interpreter macro;

  /** Whether the macro's own {@code run} made the call, with no script in between. */
  private final boolean direct;

  /** Looks at the thread of a command that has just begun. */
  Caller() {
    Optional<Interpreter> running = isInMacro() ? macroInRun() : Optional.empty();
    program = isProgram();
    direct = running.isPresent();
    macro = isInMacro() ? running.orElseGet(Interpreter::getInstance) : null;
  }

  /** Returns whether a macro or script called on this thread. IJ.run marks the thread's name. */
  static boolean isProgram() {
    return !hasWindow() || Thread.currentThread().getName().startsWith("Run$_") || isInMacro();
  }

  /** Returns whether to show a dialog: no macro gave options, and someone is there to answer. */
  static boolean shouldAsk() {
    return Macro.getOptions() == null && hasWindow() && !(Interpreter.isBatchMode() && isProgram());
  }

  /** Shows why a command failed, and stops the caller. */
  void fail(String title, String message) {
    String lines = Lines.wrap(message, hasWindow() ? Lines.DIALOG_WIDTH : Integer.MAX_VALUE);
    if (!program) {
      // IJ.error would end any macro that is in the middle of a command.
      IJ.showMessage(title, lines);
    } else if (macro == null) {
      IJ.error(title, lines);
    } else if (!hasWindow()) {
      // A macro's error opens a dialog, on which a batch run waits for ever.
      IJ.log(title + ": " + message);
      stop();
    } else if (direct) {
      macro.abort(lines);
    } else {
      IJ.error(title, lines);
    }
  }

  /** Stops the calling macro or script in silence, and no other. */
  void stop() {
    if (macro != null) {
      macro.abort((String) null);
    }
    if (program && !direct) {
      Macro.abort();
    }
  }

  private static boolean isInMacro() {
    return Arrays.stream(Thread.currentThread().getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(Interpreter.class.getName()));
  }

  /**
   * Returns the macro that last entered {@code run}, which ImageJ keeps private. Its public
   * instance is the macro that was started last.
   */
  private static Optional<Interpreter> macroInRun() {
    try {
      Field field = IJ.class.getDeclaredField("macroInterpreter");
      field.setAccessible(true);
      return Optional.ofNullable((Interpreter) field.get(null));
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }

  private static boolean hasWindow() {
    return IJ.getInstance() != null && !GraphicsEnvironment.isHeadless();
  }
}
