package sublabel.internal.scijava;

import net.imglib2.RandomAccessibleInterval;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Settles the optional inputs of a job's command. With a UI open, SciJava would ask for each in a
 * dialog, and take the active image for an optional one. It runs after the services are filled in,
 * and before the active image is.
 */
@Plugin(type = PreprocessorPlugin.class, priority = 1.5 * Priority.VERY_HIGH)
public final class OptionalInputs extends AbstractPreprocessorPlugin {
  /** Creates the preprocessor; SciJava calls this. */
  public OptionalInputs() {}

  /** A call that lacks a required image still gets a dialog, with the options in it. */
  @Override
  public void process(Module module) {
    if (!isJob(module)) {
      return;
    }
    boolean complete = true;
    for (ModuleItem<?> input : module.getInfo().inputs()) {
      complete &= !input.isRequired() || input.getValue(module) != null;
    }
    for (ModuleItem<?> input : module.getInfo().inputs()) {
      boolean image = RandomAccessibleInterval.class.isAssignableFrom(input.getType());
      if (complete || (image && !input.isRequired())) {
        module.resolveInput(input.getName());
      }
    }
  }

  /** Every module of the host passes here, so this loads none of the jobs' classes. */
  static boolean isJob(Module module) {
    String name = module.getInfo().getDelegateClassName();
    return name != null && name.startsWith("sublabel.command.");
  }
}
