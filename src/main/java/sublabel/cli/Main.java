package sublabel.cli;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import sublabel.command.Job;

/** The entry of {@code sublabel-cli.jar}. */
public final class Main {
  static final int DONE = 0;
  static final int REFUSED = 1;
  static final int BAD_USAGE = 2;

  private Main() {}

  /** Runs a subcommand and exits: with 0, with 1 if it failed, or with 2 for an unknown flag. */
  public static void main(String[] args) {
    System.exit(run(Launcher.LOCAL, args));
  }

  /** Runs a subcommand for a main class, with its messages and help; returns the exit code. */
  public static int run(Launcher launcher, String... args) {
    System.setProperty("java.awt.headless", "true");
    return run(Terminal.system(), launcher, Arguments.recover(args));
  }

  static int run(Terminal terminal, Launcher launcher, String... args) {
    CommandLine line = commandLine(terminal, launcher);
    try {
      ParseResult parsed = line.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return DONE;
      }
      if (!parsed.hasSubcommand()) {
        line.usage(terminal.err());
        return BAD_USAGE;
      }
      return (Integer) ((Callable<?>) parsed.subcommand().commandSpec().userObject()).call();
    } catch (ParameterException e) {
      terminal.error(misuse(e));
      return BAD_USAGE;
    } catch (Exception | OutOfMemoryError | StackOverflowError | LinkageError | AssertionError e) {
      terminal.trace(e);
      terminal.error(Terminal.explain(e));
      return REFUSED;
    }
  }

  /** A subcommand is a specification around a {@link Callable} that returns the exit code. */
  private static CommandLine commandLine(Terminal terminal, Launcher launcher) {
    String version = Main.class.getPackage().getImplementationVersion();
    CommandSpec root = CommandSpec.create().name("sublabel");
    root.version("Sublabel " + (version == null ? "(not packaged)" : version));
    root.addOption(JobFlags.help());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .customSynopsis("java -jar sublabel-cli.jar COMMAND INPUT -o OUTPUT [OPTIONS]")
        .description(
            "Minimises a per-pixel cost plus total variation, by sublabel-accurate lifting.")
        .footer("%nCOMMAND --help lists the options of a command.");
    for (Job job : Job.all()) {
      root.addSubcommand(job.name(), new JobFlags(job, terminal, launcher).spec());
    }
    root.addSubcommand("devices", new Devices(terminal).spec());
    return new CommandLine(root)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setOptionsCaseInsensitive(true)
        .setSubcommandsCaseInsensitive(true)
        .setPosixClusteredShortOptionsAllowed(false)
        .setInterpolateVariables(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  private static String misuse(ParameterException failure) {
    CommandLine line = failure.getCommandLine();
    if (!(failure instanceof UnmatchedArgumentException)) {
      return String.valueOf(failure.getMessage()).replaceFirst("\\.?$", ".");
    }
    UnmatchedArgumentException unmatched = (UnmatchedArgumentException) failure;
    String word = unmatched.getUnmatched().get(0);
    if (line.getParent() == null) {
      String commands = String.join(", ", line.getSubcommands().keySet());
      return "\"" + word + "\" is no command; the commands are " + commands + ".";
    }
    List<String> hints =
        unmatched.getSuggestions().isEmpty() ? Arrays.asList("--help") : unmatched.getSuggestions();
    return String.format(
        "%s does not take \"%s\"; try %s.",
        line.getCommandName(), word, String.join(" or ", hints));
  }
}
