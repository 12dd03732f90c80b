package sublabel.cli;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sublabel.model.InvalidInputException;

/** Where the command line speaks: results on one stream, warnings and errors on the other. */
final class Terminal {
  /** The system property that asks for the stack trace of each failure. */
  private static final String TRACE = "sublabel.trace";

  private final PrintWriter out;
  private final PrintWriter err;
  private final @Nullable PrintWriter screen;

  /** Takes a screen to draw progress on, if somebody is watching. */
  Terminal(PrintWriter out, PrintWriter err, @Nullable PrintWriter screen) {
    this.out = out;
    this.err = err;
    this.screen = screen;
  }

  static Terminal system() {
    return new Terminal(writer(System.out, "stdout"), writer(System.err, "stderr"), screen());
  }

  /** Returns the one line that tells a user of a failure. */
  static String explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "Java's "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory ran out: give it more, as in java -Xmx8g -jar.";
      }
    }
    return failure instanceof InvalidInputException || failure instanceof CancellationException
        ? String.valueOf(failure.getMessage())
        : "Sublabel failed"
            + origin(failure)
            + ", by a fault of its own: please report it, with what java -D"
            + TRACE
            + "=true -jar ... prints.";
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  void say(String line) {
    out.println(oneLine(line));
  }

  void warn(String line) {
    err.println("Warning: " + oneLine(line));
  }

  void error(String line) {
    err.println("Error: " + oneLine(line));
  }

  /** Prints the stack trace of a failure, where that was asked for. */
  void trace(Throwable failure) {
    if (Boolean.getBoolean(TRACE)) {
      failure.printStackTrace(err);
    }
  }

  ProgressBar progress(String label) {
    return new ProgressBar(screen, oneLine(label));
  }

  /** A file name may hold line breaks and escape sequences. */
  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cntrl}+", " ");
  }

  private static String origin(Throwable failure) {
    return Stream.of(failure.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("sublabel."))
        .findFirst()
        .map(
            frame ->
                " in "
                    + frame.getClassName().replaceAll(".*\\.|\\$.*", "")
                    + ", line "
                    + frame.getLineNumber())
        .orElse("");
  }

  /**
   * Returns the encoding of "stdout" or "stderr". A Windows console has another code page than the
   * system; Java names it from version 19 on, and before that under "sun.". Under the C locale file
   * names are taken as UTF-8, so they are printed that way too.
   */
  static Charset charset(String stream, Properties system) {
    Charset charset =
        Stream.of(stream + ".encoding", "sun." + stream + ".encoding", "native.encoding")
            .map(key -> system.getProperty(key, "").replaceFirst("(?i)^cp65001$", "UTF-8"))
            .filter(name -> name.matches("\\p{Alnum}[\\w+.:-]*") && Charset.isSupported(name))
            .map(Charset::forName)
            .findFirst()
            .orElse(Charset.defaultCharset());
    return charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset;
  }

  private static PrintWriter writer(PrintStream stream, String name) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, charset(name, System.getProperties()))),
        true);
  }

  @SuppressWarnings("SystemConsoleNull") // It is null in a pipe, except on Java 22 to 24.
  private static @Nullable PrintWriter screen() {
    Console console = System.console();
    return console != null && isTerminal(console) ? console.writer() : null;
  }

  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
