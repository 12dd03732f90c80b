package sublabel.command;

import java.util.Collections;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import sublabel.command.Declare.Extra;
import sublabel.command.Declare.Input;
import sublabel.command.Declare.Reword;
import sublabel.command.Declare.Setting;
import sublabel.command.ImageOutput.Values;
import sublabel.command.Option.Kind;
import sublabel.denoise.Restoration;
import sublabel.denoise.RestorationSettings;
import sublabel.internal.dialog.Show;
import sublabel.job.Result;
import sublabel.solver.Progress;

/** Denoises with a noise model and a strength that come from the image. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Sublabel>Sublabel Denoise",
    description = "Removes noise and hot pixels, with no setting to tune.",
    headless = true,
    attrs = @Attr(name = "no-legacy"))
@JobDefinition(
    name = "denoise",
    result = "denoised",
    values = Values.INTENSITY,
    help =
        "Measures the noise, replaces hot pixels, and smooths as much as gives the least expected error. Use it on raw images, before any other filter. Lower the strength to keep more grain; at 0 only hot pixels change. The residual shows what was taken away.",
    page = "docs/denoise.md",
    samples = "cells-noisy.tif",
    preview = true)
@Reword(
    key = "backend",
    description =
        "Where the lifted search for dense outliers runs. The smoothing always runs on the CPU.")
public final class RestorationCommand extends JobCommand<RestorationSettings> {
  @Parameter(
      label = "Image",
      description =
          "The noisy image: 8-bit, 16-bit, 32-bit or RGB, with any channels, slices and frames.",
      persist = false)
  @Input
  @Nullable RandomAccessibleInterval<?> input;

  @Parameter(
      label = "Strength",
      description = "A multiple of the automatic smoothing. With 0, only outliers are replaced.",
      required = false,
      persist = false)
  @Setting(value = Kind.NUMBER, basic = true)
  @Show(slider = {0, 3})
  String strength = "1";

  @Parameter(
      label = "Slices",
      description =
          "2 denoises each slice alone; 3 denoises a z-stack as one volume, with its voxel spacing.",
      choices = {"2", "3"},
      required = false,
      persist = false)
  @Setting(value = Kind.CHOICE, unit = "2: slices, 3: volume", basic = true)
  @Show(
      words = {"Each slice alone", "As one volume"},
      when = "slices")
  String dims = "2";

  @Parameter(
      label = "Remove hot pixels",
      description = "Find hot pixels, salt and pepper and other outliers, and fill them in.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String hot = "true";

  @Parameter(
      label = "Use neighbouring frames",
      description = "Let neighbouring frames help each other. This smooths brief events too.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  @Show(when = "frames")
  String time = "false";

  @Parameter(
      label = "Noise",
      description =
          "Whether neighbouring pixels share their noise, as after interpolation; auto tells it from the image.",
      choices = {"auto", "white", "correlated"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  @Show(words = {"Tell from the image", "Independent pixels", "Correlated neighbours"})
  String noise = Option.AUTO;

  @Parameter(
      label = "Output type",
      description =
          "The pixel type of the result. Auto is 32-bit, since rounding loses dim signal, but RGB stays RGB and a PNG or JPEG file takes the input's type.",
      choices = {"auto", "same", "float"},
      required = false,
      persist = false)
  @Setting(Kind.CHOICE)
  @Show(words = {"32-bit, but RGB stays RGB", "As the input", "32-bit"})
  String output = Option.AUTO;

  @Parameter(
      label = "Show what was removed",
      description = "Also make the residual: the input less the result.",
      required = false,
      persist = false)
  @Setting(value = Kind.SWITCH, basic = true)
  String residual = "false";

  @Parameter(
      label = "Show the replaced pixels",
      description = "Also make a map of the pixels that were replaced as outliers.",
      required = false,
      persist = false)
  @Setting(Kind.SWITCH)
  @Show(when = "hot=true")
  String outliers = "false";

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Residual",
      description = "The input less the result. It should look like noise alone.")
  @Extra(name = Restoration.RESIDUAL, values = Values.INPUT_UNIT, requestedBy = "residual")
  @Nullable Img<?> residualImage;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Outliers",
      description = "255 where a pixel was replaced as an outlier, and 0 elsewhere.")
  @Extra(name = Restoration.OUTLIERS, values = Values.MASK, requestedBy = "outliers")
  @Nullable Img<?> outlierMap;

  /** Creates the command with its defaults. */
  public RestorationCommand() {}

  @Override
  RestorationSettings settings(Options options) {
    return options.applyTo(RestorationSettings.builder()).build();
  }

  /** No option has an automatic value; the survey reaches a dialog through the destination. */
  @Override
  Map<String, Object> automaticValues(Images images, Options options, Progress progress) {
    Restoration.survey(images.required("input"), settings(options), progress);
    return Collections.emptyMap();
  }

  @Override
  Result compute(Images images, RestorationSettings settings, Progress progress) {
    return Restoration.run(images.required("input"), settings, progress);
  }
}
