package sublabel.imagej;

import ij.IJ;
import ij.plugin.PlugIn;
import sublabel.internal.devices.DeviceSurvey;

/** Lists the CPU and the GPUs in the Log window, and checks a GPU against the CPU. */
public final class DevicesPlugin implements PlugIn {
  private static final String TITLE = "Sublabel Devices";

  /** Creates the plugin; ImageJ calls this. */
  public DevicesPlugin() {}

  @Override
  public void run(String argument) {
    Host.guard(
        TITLE,
        () -> {
          IJ.log(TITLE);
          DeviceSurvey.write(line -> IJ.log("  " + line));
        });
  }
}
