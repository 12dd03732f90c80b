package sublabel.internal.scijava;

import org.jspecify.annotations.Nullable;
import org.scijava.Priority;
import org.scijava.display.Display;
import org.scijava.display.DisplayService;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.PluginService;

/**
 * Settles the outputs of a job's command that the host cannot display, such as the report. SciJava
 * would log a warning for each. The caller still gets them from the module.
 */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.LOW)
public final class SilentOutputs extends AbstractPostprocessorPlugin {
  @Parameter(required = false)
  private @Nullable DisplayService displays;

  /** Creates the postprocessor; SciJava calls this. */
  public SilentOutputs() {}

  @Override
  public void process(Module module) {
    if (!OptionalInputs.isJob(module)) {
      return;
    }
    for (ModuleItem<?> output : module.getInfo().outputs()) {
      Object value = output.getValue(module);
      if (value != null && !canDisplay(value)) {
        module.resolveOutput(output.getName());
      }
    }
  }

  private boolean canDisplay(Object value) {
    if (displays == null) {
      return false;
    }
    PluginService plugins = displays.pluginService();
    return displays.getDisplayPlugins().stream()
        .<Display<?>>map(plugins::createInstance)
        .anyMatch(display -> display != null && display.canDisplay(value));
  }
}
