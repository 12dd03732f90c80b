package sublabel.command;

import static java.util.Collections.unmodifiableList;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.scijava.annotations.Index;
import org.scijava.annotations.IndexItem;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import sublabel.image.Hyperstack;
import sublabel.internal.blocks.Destination;
import sublabel.internal.runtime.JitWarmup;
import sublabel.internal.solver.SolverKernels;
import sublabel.job.Result;
import sublabel.model.InvalidInputException;
import sublabel.solver.Progress;

/**
 * What a command declares, for a host to derive its dialogs, macro keys, flags and help from; and
 * the way to run the command without a SciJava context. Immutable.
 */
public final class Job {
  private final Class<?> type;
  private final JobDefinition definition;
  private final Plugin plugin;
  private final List<ImageInput> inputs;
  private final List<Option> options;
  private final List<ImageOutput> outputs;

  Job(Class<?> type) {
    this.type = type;
    definition = type.getAnnotation(JobDefinition.class);
    plugin = type.getAnnotation(Plugin.class);
    inputs =
        Fields.annotated(type, Declare.Input.class).stream().map(ImageInput::new).collect(toList());
    options = declaredOptions(type);
    outputs = new ArrayList<>();
    outputs.add(new ImageOutput(definition));
    for (Field field : Fields.annotated(type, Declare.Extra.class)) {
      outputs.add(
          new ImageOutput(
              field.getAnnotation(Declare.Extra.class),
              field.getAnnotation(Parameter.class).description()));
    }
  }

  /** Returns every job, in the order of their names. */
  public static List<Job> all() {
    ClassLoader loader = Job.class.getClassLoader();
    Map<String, Job> jobs = new TreeMap<>();
    for (IndexItem<JobDefinition> item : Index.load(JobDefinition.class, loader)) {
      try {
        Job job = new Job(Class.forName(item.className(), true, loader));
        jobs.put(job.name(), job);
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("The index of jobs is stale.", e);
      }
    }
    return new ArrayList<>(jobs.values());
  }

  /** Returns the job of a name, such as "rof". */
  public static Job named(String name) {
    return all().stream()
        .filter(job -> job.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "job must be one of "
                        + all().stream().map(Job::name).collect(joining(", "))
                        + ", but is \""
                        + name
                        + "\"."));
  }

  /** Returns the lower-case name, which is also the subcommand. */
  public String name() {
    return definition.name();
  }

  /** Returns the label of the menu entry, which is also the name that macros call. */
  public String title() {
    return plugin.menuPath().substring(plugin.menuPath().lastIndexOf('>') + 1);
  }

  /** Returns one sentence on what the job does. */
  public String summary() {
    return plugin.description();
  }

  /** Returns a few sentences for a new user. */
  public String help() {
    return definition.help();
  }

  /** Returns the path of the job's page of the manual. */
  public String page() {
    return definition.page();
  }

  /** Returns the name of a sample file for each required input. */
  public List<String> samples() {
    return Arrays.asList(definition.samples());
  }

  /** Returns whether a dialog may show the result on the input while the options change. */
  public boolean hasPreview() {
    return definition.preview();
  }

  /** Returns whether a host that limits the work to a part of the image must keep rows whole. */
  public boolean needsWholeRows() {
    return definition.wholeRows();
  }

  /** Returns the class to hand to SciJava's {@code CommandService}. */
  public Class<? extends Command> commandClass() {
    return type.asSubclass(Command.class);
  }

  /** Returns the input images. The first is the main one, whose calibration the results get. */
  public List<ImageInput> inputs() {
    return unmodifiableList(inputs);
  }

  /** Returns the options, the basic ones first. */
  public List<Option> options() {
    return unmodifiableList(options);
  }

  /** Returns the images that a run can make, the main one first. */
  public List<ImageOutput> outputs() {
    return unmodifiableList(outputs);
  }

  /** Returns the option of a key, or refuses the key with a list of those that there are. */
  public Option option(String key) {
    for (Option option : options) {
      if (option.key().equals(key)) {
        return option;
      }
    }
    String keys = options.stream().map(Option::key).collect(joining(", "));
    throw new InvalidInputException(
        name() + " has no option \"" + key + "\"; its options are " + keys + ".");
  }

  /**
   * Checks options as far as that needs no image.
   *
   * @param given the user's text by key; an option that is left out has its default
   * @return the standard text of every option, in the order of {@link #options}
   * @throws InvalidInputException if a key is unknown or a value is refused
   */
  public Map<String, String> check(Map<String, String> given) {
    Map<String, String> values = new LinkedHashMap<>();
    options.forEach(option -> values.put(option.key(), option.defaultValue()));
    given.forEach((key, text) -> values.put(key, option(key).normalize(text)));
    Options checked = new Options(values, Destination.HEAP);
    newCommand(type).settings(checked);
    checked.spacing();
    return values;
  }

  /**
   * Has the JIT compile the job's kernels while one of Sublabel's own hosts opens its files.
   *
   * @param given the user's text of options by key
   * @return what ends that
   */
  public Runnable warmUp(Map<String, String> given) {
    Optional<SolverKernels> kernels = newCommand(type).kernels();
    String threads = check(given).getOrDefault("threads", Option.AUTO);
    return kernels.isPresent() && threads.equals(Option.AUTO)
        ? JitWarmup.start(kernels.get(), Runtime.getRuntime().availableProcessors())::close
        : () -> {};
  }

  /**
   * Runs the job's command on this thread.
   *
   * @param images the input images by key
   * @param given the user's text of options by key; one that is left out has its default
   * @throws InvalidInputException if an image or option is refused
   * @throws java.util.concurrent.CancellationException if the progress says so
   */
  public Result run(Map<String, Hyperstack> images, Map<String, String> given, Progress progress) {
    return run(images, given, progress, Destination.HEAP);
  }

  /** Does the same with the results where one of Sublabel's own hosts wants them. */
  public Result run(
      Map<String, Hyperstack> images,
      Map<String, String> given,
      Progress progress,
      Destination destination) {
    Options values = new Options(check(given), destination);
    Images ready = prepare(images, values);
    progress.checkCancelled();
    return newCommand(type).execute(ready, values, progress);
  }

  /**
   * Returns the options with the values that {@code auto} takes on some images, so that a preview
   * of a part is made as the whole will be. It solves nothing. A job with no preview leaves {@code
   * auto} as it is. The parameters and exceptions are those of {@link #run}.
   */
  public Map<String, String> resolve(
      Map<String, Hyperstack> images, Map<String, String> given, Progress progress) {
    return resolve(images, given, progress, Destination.HEAP);
  }

  /** Does the same for one of Sublabel's own hosts, which may keep the job's surveys. */
  public Map<String, String> resolve(
      Map<String, Hyperstack> images,
      Map<String, String> given,
      Progress progress,
      Destination destination) {
    Map<String, String> resolved = check(given);
    Options values = new Options(resolved, destination);
    newCommand(type)
        .automaticValues(prepare(images, values), values, progress)
        .forEach(
            (key, value) -> {
              // A lambda that was resolved has the strength in it.
              String open = key.equals("strength") ? resolved.get(key) : Option.AUTO;
              resolved.replace(key, open, value.toString());
            });
    return check(resolved);
  }

  @Override
  public String toString() {
    return name();
  }

  private Images prepare(Map<String, Hyperstack> images, Options values) {
    for (ImageInput input : inputs) {
      if (input.isRequired() && !images.containsKey(input.key())) {
        throw new InvalidInputException("The image \"" + input.key() + "\" is missing.");
      }
    }
    Map<String, Hyperstack> spaced = new LinkedHashMap<>(images);
    values
        .spacing()
        .ifPresent(s -> spaced.replaceAll((key, image) -> image.withSpacing(s[0], s[1], s[2])));
    return new Images(spaced);
  }

  private static List<Option> declaredOptions(Class<?> type) {
    JobCommand<?> defaults = newCommand(type);
    Map<String, Option> byKey = new LinkedHashMap<>();
    for (Field field : Fields.annotated(type, Declare.Setting.class)) {
      byKey.put(field.getName(), new Option(field, String.valueOf(Fields.get(field, defaults))));
    }
    for (Class<?> each : Fields.lineage(type)) {
      for (Declare.Reword reword : each.getDeclaredAnnotationsByType(Declare.Reword.class)) {
        Option inherited = Objects.requireNonNull(byKey.get(reword.key()), reword.key());
        byKey.put(reword.key(), new Option(inherited, reword));
      }
    }
    return byKey.values().stream().sorted(byImportance()).collect(toList());
  }

  /** Lambda leads, and switches end the basic options; else a job's own precede the inherited. */
  private static Comparator<Option> byImportance() {
    return Comparator.comparing((Option option) -> !option.key().equals("lambda"))
        .thenComparing(option -> !option.isBasic())
        .thenComparing(option -> option.isBasic() && option.kind() == Option.Kind.SWITCH)
        .thenComparing(option -> -Fields.lineage(option.field().getDeclaringClass()).size());
  }

  private static JobCommand<?> newCommand(Class<?> type) {
    try {
      return (JobCommand<?>) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
