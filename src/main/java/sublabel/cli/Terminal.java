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
        : "An unexpected failure, please report it: " + failure + origin(failure);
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

  ProgressBar progress(String label) {
    return new ProgressBar(screen, oneLine(label));
  }

  /** A file name may hold line breaks and escape sequences. */
  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cntrl}+", " ");
  }

  private static String origin(Throwable failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    return trace.length == 0 ? "" : " in " + trace[0];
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
