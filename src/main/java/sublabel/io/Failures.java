package sublabel.io;

import java.io.EOFException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import sublabel.model.InvalidInputException;

/** Puts the failures of decoders and file systems into a user's words. */
public final class Failures {
  private static final String CUT_OFF = "The file is cut off: it ends before its image does.";

  private Failures() {}

  static InvalidInputException cutOff() {
    return new InvalidInputException(CUT_OFF);
  }

  static InvalidInputException damaged(String how) {
    return new InvalidInputException("The file is damaged: " + how + ".");
  }

  static InvalidInputException unsupported(String what, String remedy) {
    return new InvalidInputException(
        "The file holds " + what + ", which cannot be read: " + remedy + ".");
  }

  static InvalidInputException outsideFloats(double value) {
    return new InvalidInputException(
        "The values reach " + value + ", outside the range of 32-bit floats: rescale them.");
  }

  /** The text of a decoder's exception is meant for programmers, and is left out. */
  static String ofReading(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException) {
        return String.valueOf(cause.getMessage());
      }
    }
    Throwable cause = root(failure);
    if (cause instanceof EOFException || reason(cause).startsWith("Unexpected end")) {
      return CUT_OFF;
    }
    if (cause instanceof ZipException) {
      return "The file is damaged: its compressed pixels fail their check.";
    }
    return cause instanceof FileSystemException || failure instanceof UncheckedIOException
        ? "The file cannot be read (" + reason(cause) + ")."
        : "The file is damaged or of an unsupported kind.";
  }

  /** A draft is closed under its writer only when the run is called off. */
  public static RuntimeException ofWriting(Path file, Exception cause) {
    if (root(cause) instanceof ClosedChannelException) {
      return new CancellationException("Cancelled.");
    }
    return new InvalidInputException(
        FileNames.text(file) + ": The file cannot be written (" + reason(cause) + ").", cause);
  }

  /** Returns the operating system's words for a failure. */
  public static String reason(Throwable failure) {
    Throwable cause = root(failure);
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason =
        cause instanceof FileSystemException
            ? ((FileSystemException) cause).getReason()
            : cause.getMessage();
    return reason == null ? "no cause is given" : reason;
  }

  private static Throwable root(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure : root(cause);
  }
}
