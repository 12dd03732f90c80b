package sublabel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.ImagePlus;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sublabel.internal.imageplus.ImageProperties;

/**
 * The settings that ScanImage writes as lines of "SI.hChannels.channelSave = [1;2]", or as JSON.
 * Its pages run through the saved channels first; then through the slices of a fast volume, or the
 * frames of one slice of a slow stack.
 */
final class ScanImageHeader {
  private static final Pattern SETTING =
      Pattern.compile(
          "(?m)^[ \\t]*+(?:(?:scanimage\\.)?SI\\d?|state\\.acq)\\.([\\w.]++) *+= *+([^\\r\\n]*+)");

  /** A member with a plain value or a flat list; the start of an object; or the end of one. */
  private static final Pattern JSON_TOKEN =
      Pattern.compile("\"(\\w++)\"\\s*+:\\s*+(?:([-+.\\w]++|\\[[-+.,\\d\\s]*+])|\\{)|[{}]");

  /** Marks the block of settings that follows the header of a BigTIFF. */
  private static final int MAGIC = 0x07030301;

  private static final int BLOCK = 16;

  private final Map<String, String> settings = new HashMap<>();

  private ScanImageHeader(String text) {
    for (Matcher line = SETTING.matcher(text); line.find(); ) {
      settings.put(line.group(1), line.group(2).trim());
    }
    int json = text.indexOf("\"SI\"");
    if (json >= 0) {
      readJson(text.substring(json));
    }
  }

  /** Takes the numbers, switches and lists of each object under its own name and theirs. */
  private void readJson(String text) {
    Deque<String> objects = new ArrayDeque<>();
    for (Matcher token = JSON_TOKEN.matcher(text); token.find(); ) {
      if (token.group(2) != null) {
        settings.putIfAbsent(objects.peek() + "." + token.group(1), token.group(2));
      } else if (token.group().endsWith("{")) {
        objects.push(Objects.toString(token.group(1), ""));
      } else {
        objects.poll();
      }
    }
  }

  static Optional<ScanImageHeader> of(TiffPage first) {
    String text = first.tags().text(TIFF.TAG_SOFTWARE) + "\n" + first.description();
    TiffChain chain = first.tags().chain();
    if (chain.file().holds(BLOCK, 16)) {
      ByteBuffer block = chain.read(BLOCK, 16);
      if (block.getInt(0) == MAGIC && chain.file().holds(BLOCK + 16, block.getInt(8))) {
        text += "\n" + new String(chain.read(BLOCK + 16, block.getInt(8)).array(), UTF_8);
      }
    }
    ScanImageHeader header = new ScanImageHeader(text);
    return header.channels() > 0 ? Optional.of(header) : Optional.empty();
  }

  TiffPageLayout layout(int[] pages, Consumer<ImagePlus> resolution, Consumer<String> warnings) {
    int channels = channels();
    if (pages.length % channels != 0) {
      warnings.accept(
          "The pages do not divide among ScanImage's "
              + channels
              + " channels; they are read as slices.");
      return new TiffPageLayout(AxisOrder.slices(pages.length), plane -> pages[plane], resolution);
    }
    int scans = pages.length / channels;
    int slices = slices();
    boolean fast = isSet("hFastZ.enable", "fastZEnable") && slices > 1;
    // A fast volume may end in frames that were taken while the focus flew back.
    int period =
        fast
            ? Math.max(
                slices,
                count("hStackManager.numFramesPerVolumeWithFlyback", "hFastZ.numFramesPerVolume"))
            : slices;
    int repeats =
        Math.max(
            1,
            count("hStackManager.framesPerSlice", "acqNumFrames", "numberOfFrames")
                / count("hScan2D.logAverageFactor", "acqNumAveragedFrames", "numAvgFramesSave"));
    AxisOrder axes;
    // In a fast volume the count of repeats may be left over from another mode.
    boolean scannedOnce = repeats == 1 || (fast && period < 2L * slices);
    if (slices > 1 && scannedOnce && scans % period == 0) {
      axes = new AxisOrder("CZT", channels, slices, scans / period);
    } else if (slices > 1 && !fast && scans % repeats == 0 && scans / repeats <= slices) {
      axes = new AxisOrder("CTZ", channels, repeats, scans / repeats);
    } else {
      if (slices > 1) {
        warnings.accept(
            "The pages do not fill ScanImage's volumes of "
                + slices
                + " slices; they are read as frames.");
      }
      return new TiffPageLayout(new AxisOrder("CT", channels, scans), p -> pages[p], resolution);
    }
    int kept = channels * slices;
    return new TiffPageLayout(
        axes,
        plane -> pages[fast ? plane / kept * channels * period + plane % kept : plane],
        resolution.andThen(this::calibrateZ));
  }

  /** The step is in micrometres, and of use only beside a pixel size. */
  private void calibrateZ(ImagePlus image) {
    String text =
        value(
            "hStackManager.actualStackZStepSize",
            "hStackManager.stackZStepSize",
            "stackZStepSize",
            "zStepSize");
    double step = Math.abs(Numbers.finite(text, 0));
    if (step > 0 && image.getCalibration().scaled()) {
      image.getCalibration().pixelDepth = step;
      ImageProperties.setZStepStated(image, true);
    }
  }

  private int channels() {
    String saved = value("hChannels.channelSave", "channelsSave").replaceAll("\\D+", " ").trim();
    long switchedOn = IntStream.rangeClosed(1, 4).filter(n -> isSet("savingChannel" + n)).count();
    return saved.isEmpty()
        ? (int) Numbers.finite(value("numberOfChannelsSave"), (double) switchedOn)
        : saved.split(" ", -1).length;
  }

  private int slices() {
    return value("hStackManager.enable").matches("false|0")
        ? 1
        : count(
            "hStackManager.actualNumSlices",
            "hStackManager.numSlices",
            "stackNumSlices",
            "numberOfZSlices");
  }

  private boolean isSet(String... keys) {
    return value(keys).matches("true|1");
  }

  private int count(String... keys) {
    return Math.max(1, (int) Numbers.finite(value(keys), 1));
  }

  /** Returns the first setting that is there, of those that versions of ScanImage have for it. */
  private String value(String... keys) {
    return Stream.of(keys).map(settings::get).filter(Objects::nonNull).findFirst().orElse("");
  }
}
